packages:
  - packages/*
  - apps/*
  - tools/*

# Tests in every package use these, but only tools/testing lists them, so that `npm start`
# and an install from git do not wait for them.
publicHoistPattern:
  - fast-check
  - gltf-validator
  - jpeg-js
  - oxfmt
  - oxlint
  - playwright-core
  - pngjs
  - semver
  - three
  - three-mesh-bvh
  - vitest

# esbuild's binary comes in a package of its own, so its install script is not needed.
allowBuilds:
  esbuild: false

# The build reads two files of this package and runs none of its code.
overrides:
  '@loaders.gl/textures>@loaders.gl/core': '-'
  '@loaders.gl/textures>@loaders.gl/images': '-'
  '@loaders.gl/textures>@loaders.gl/loader-utils': '-'
  '@loaders.gl/textures>@loaders.gl/schema': '-'
  '@loaders.gl/textures>@loaders.gl/worker-utils': '-'
  '@loaders.gl/textures>@math.gl/types': '-'
  '@loaders.gl/textures>ktx-parse': '-'
