name: Check

on:
  push:
    # A version's tag runs this by way of publish.yml.
    branches: ["**"]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      # Use the real @std, and fail if JSR cannot be reached.
      JSON_XS_OFFLINE: "0"
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task check
      - run: deno task test:all
