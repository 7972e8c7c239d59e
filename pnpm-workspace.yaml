packages:
  - packages/*
  - apps/*
  - tools/*

# Tests in every package use these, but only tools/testing lists them, so that `npm start`
# and an install from git do not wait for them.
publicHoistPattern:
  - fast-check
  - gltf-validator
  - oxfmt
  - oxlint
  - playwright-core
  - pngjs
  - three
  - three-mesh-bvh
  - vitest
