#!/usr/bin/env bash
# Tries the Windows installer under Wine 10: sudo installer/wine/try.sh SETUP.exe
# Needs Debian or Ubuntu on x86-64, debootstrap, and root. Wine gets a Debian 13 of its own, which is kept in
# FRACTUREDESK_WINE (by default ~/.cache/fracturedesk/wine), so nothing is installed on this system.
set -euo pipefail
setup=$(realpath -e "${1:?usage: installer/wine/try.sh SETUP.exe}")
clone=$(realpath "$(dirname "$0")/../..")
system=${FRACTUREDESK_WINE:-$HOME/.cache/fracturedesk/wine}

# With a list of processes of its own, so that whatever Wine leaves running ends with the command.
in_system() {
    unshare --pid --fork --kill-child --mount-proc="$system/proc" \
        chroot "$system" env --unset=TMPDIR HOME=/root USER=root LANG=C.UTF-8 PATH=/usr/bin:/usr/sbin "$@" </dev/null
}

if [ ! -e "$system/has-wine" ]; then
    mkdir -p "$system"
    echo "Installing Wine into $system; this happens once, and is logged in install.log there."
    {
        [ -x "$system/usr/bin/apt-get" ] || debootstrap --variant=minbase trixie "$system"
        in_system dpkg --add-architecture i386 # the installer itself is a 32-bit program
        in_system apt-get update
        in_system DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
            --option Dpkg::Options::=--force-unsafe-io wine wine64 wine32:i386 fonts-wine fonts-liberation \
            xvfb xauth xdotool x11-apps netpbm binutils-mingw-w64-x86-64
        in_system apt-get clean
    } >"$system/install.log" 2>&1
    touch "$system/has-wine"
fi

trial=$system/trial
rm -rf "$trial"
mkdir -p "$trial/out"
cp -r "$clone/installer/wine/." "$clone/installer/try_commands.sh" "$trial"
cp "$setup" "$trial/setup.exe"
(cd "$clone" && .venv/bin/python -m installer.conda_packages installer/wine/c-runtime.txt "$trial/c-runtime")
in_system timeout 1h xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24 -noreset' bash /trial/trial.sh
echo "Passed. The sheets and pictures are in $trial/out."
