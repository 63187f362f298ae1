packages:
  - packages/*

# Every dependency ships its binaries prebuilt, so none needs an install script.
ignoredBuiltDependencies:
  - esbuild
