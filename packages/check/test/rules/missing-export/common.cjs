module.exports = { run: () => 1 };
