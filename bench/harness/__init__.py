"""The benchmark harness behind scripts/bench.sh."""
