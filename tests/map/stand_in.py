"""An ArduCopter on a TCP port of loopback, written from MAVLink's specification. Tests move it by hand."""
import contextlib
import socket
import struct
import threading
import time

EXTRAS = {0: 50, 22: 220, 24: 24, 33: 104, 42: 28, 44: 221, 47: 153, 51: 196, 73: 38}
PARAMETERS = {"WPNAV_ACCEL": 200, "WPNAV_JERK": 1, "WPNAV_RADIUS": 200, "WPNAV_SPEED": 500, "FENCE_ENABLE": 1,
              "FENCE_TYPE": 4, "RELAY_PIN": 54}


def packet(message, payload):
    body = bytes([len(payload), 0, 0, 0, 1, 1, message, 0, 0]) + payload
    crc = 0xFFFF
    for byte in body + bytes([EXTRAS[message]]):
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x8408 if crc & 1 else 0)
    return b"\xfd" + body + struct.pack("<H", crc)


class StandIn:
    def __init__(self, place):
        self.place, self.height_m, self.is_armed, self.item, self.clock_s = place, 0, False, 0, 100
        self.lists, self.heard, self.expected = {0: [], 1: [], 2: []}, set(), 0
        self.peer, self.is_in_range, self.lock = None, True, threading.Lock()
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"tcp:127.0.0.1:{self.listener.getsockname()[1]}"
        for work in (self.serve, self.beat):
            threading.Thread(target=work, daemon=True).start()

    def say(self, *packets):
        with self.lock, contextlib.suppress(OSError):
            if self.peer and self.is_in_range:
                self.peer.sendall(b"".join(packets))

    def heartbeat(self):
        return packet(0, struct.pack("<IBBBBB", 0, 2, 3, 128 * self.is_armed, 4, 3))

    def report(self):
        lat, lon, millis = round(self.place[1] * 1e7), round(self.place[0] * 1e7), round(self.clock_s * 1e3)
        self.say(self.heartbeat(), packet(24, struct.pack("<Qiii4HBB", 1000 * millis, lat, lon, 0, 0, 0, 0, 0, 3, 9)),
                 packet(42, struct.pack("<H", self.item)),
                 packet(33, struct.pack("<Iiiii4h", millis, lat, lon, 0, round(1e3 * self.height_m), 0, 0, 0, 0)))

    def beat(self):
        while self.listener.fileno() >= 0:
            self.say(self.heartbeat()) if self.is_armed else self.report()
            time.sleep(0.1)

    def fly(self, to, steps, height_m=4):
        """A fix every half second of its own clock."""
        start, self.is_armed, self.height_m = self.place, True, height_m
        for step in range(1, steps + 1):
            self.place = [a + (b - a) * step / steps for a, b in zip(start, to)]
            self.clock_s += 0.5
            self.report()

    def drop_link(self):
        self.is_in_range = False
        self.peer.shutdown(socket.SHUT_RDWR)

    def answer(self, message, payload):
        self.heard.add(message)
        first, us = struct.unpack_from("<H", payload)[0], b"\xff\xbe"
        if message == 20 and (name := payload[4:20].rstrip(b"\0").decode()) in PARAMETERS:
            self.say(packet(22, struct.pack("<fHH16sB", PARAMETERS[name], 9, 0, name.encode(), 9)))
        if message == 43:
            self.say(packet(44, struct.pack("<H", len(self.lists[payload[2]])) + us + payload[2:3]))
        if message == 51:
            self.say(packet(73, self.lists[payload[4]][first]))
        if message not in (44, 73):
            return
        kind = payload[4 if message == 44 else 37]
        held = self.lists[kind]
        if message == 44:
            self.expected = first
            held.clear()
        elif struct.unpack_from("<H", payload, 28)[0] == len(held):
            held.append(payload[:32] + us + payload[34:38])
        self.say(packet(51, struct.pack("<H", len(held)) + us + bytes([kind])) if len(held) < self.expected
                 else packet(47, us + bytes([0, kind])))

    def serve(self):
        with contextlib.suppress(OSError):
            while True:
                self.peer = self.listener.accept()[0]
                self.peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                with contextlib.suppress(OSError), self.peer, self.peer.makefile("rb") as stream:
                    while head := stream.read(10):
                        self.answer(head[7], stream.read(head[1] + 2)[:-2].ljust(38, b"\0"))

    def commands(self):
        return [struct.unpack_from("<H", item, 30)[0] for item in self.lists[0]]
