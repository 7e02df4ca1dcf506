#!/usr/bin/env bash
# Makes sure that the host has sigrok-cli, which brings its protocol decoders with it.
set -euo pipefail

command -v sigrok-cli >/dev/null && exit

if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
  echo "The traces rig needs sigrok-cli. On Debian, run: sudo apt-get install sigrok-cli" >&2
  exit 1
fi
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -qqy --no-install-recommends sigrok-cli
