/** 128 random bits. crypto.randomUUID() is missing on a host without HTTPS. */
export const randomId = () =>
  [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
