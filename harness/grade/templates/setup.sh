#!/usr/bin/env bash
# Gradescope runs this once, as root, to build the image. funcheck itself needs nothing installed.
set -e
export DEBIAN_FRONTEND=noninteractive

# The assignment's `setup`, if it has one:
