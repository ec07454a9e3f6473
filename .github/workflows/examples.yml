name: examples
on: pull_request
permissions:
  contents: read
jobs:
  action:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./
        with:
          directory: examples
      - uses: ./
        with:
          diff: examples/zoo.ofn
