// The manifest has one `main`, for the editor and for the tools that do not read `exports`. The .vsix
// holds the extension, and the tarball the library.
const isExtension = require("node:fs").existsSync(`${__dirname}/extension.js`);
module.exports = require(isExtension ? "./extension.js" : "./index.js");
