#!/usr/bin/env bash
# Makes sure that the host has Mosquitto, and OpenSSL to make certificates with.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

missing=()
for program in mosquitto openssl; do command -v "$program" >/dev/null || missing+=("$program"); done
[ ${#missing[@]} = 0 ] && exit

if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
  echo "The MQTT rig needs more packages. On Debian, run: sudo apt-get install ${missing[*]}" >&2
  exit 1
fi
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -qqy --no-install-recommends "${missing[@]}"

# Debian starts the broker as a service, now and at each boot. The rig starts its own.
if [ "${missing[0]}" = mosquitto ]; then
  invoke-rc.d --quiet mosquitto stop
  update-rc.d mosquitto disable
fi
