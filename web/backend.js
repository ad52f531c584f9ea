// What answers the page: here src/serve/routes.cpp. scripts/web puts standalone/backend.js in this file's place.

/** @type {Backend} */
export const backend = {
  isServer: true,
  // Addresses are relative, and so carry the token.
  request: (path, how) => fetch(path, how),
  addressOf: (path) => path,
  silence: "the server does not answer; start boustro serve again, and open the address that it prints",
  keptWhere: "on this computer",
  lacks: "",
};
