// The default ids are hashes of paths, which would make the build differ from folder to folder.
module.exports = { optimization: { moduleIds: "natural", chunkIds: "natural" } };
