#!/usr/bin/env bash
# Tries the packages in dist/ away from the clone: installer/try_packages.sh [wheel] [git] [linux] [deb]
# `git` installs the last commit. `deb` needs root: it installs the package on this system, and removes it again.
set -euo pipefail
clone=$(realpath "$(dirname "$0")/..")
version=$(sed -n 's/^__version__ = "\(.*\)"$/\1/p' "$clone/app/__init__.py")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH

pip_install() {
    [ -d venv ] || python3 -m venv venv
    venv/bin/python -m pip uninstall --quiet --yes fracturedesk 2>/dev/null
    venv/bin/python -m pip install --quiet --disable-pip-version-check "$1"
    venv/bin/python -m fracturedesk --version
}

[ $# -gt 0 ] || set -- wheel git linux deb
for kind in "$@"; do
    echo "== $kind"
    case $kind in
    wheel)
        pip_install "$clone/dist/fracturedesk-$version-py3-none-any.whl"
        "$clone/installer/try_installed.sh" venv/bin/fracturedesk
        ;;
    git) # the same files as the wheel's, so one sheet is enough
        pip_install "git+file://$clone@$(git -C "$clone" rev-parse HEAD)"
        venv/bin/fracturedesk calc critical-flaw --example --pdf git.pdf >/dev/null
        ;;
    linux)
        tar -xzf "$clone/dist/fracturedesk-$version-linux-$(uname -m).tar.gz"
        "$clone/installer/try_installed.sh" fracturedesk/fracturedesk
        ;;
    deb)
        apt-get install --yes --quiet=2 --reinstall "$clone/dist/fracturedesk_${version}_$(dpkg --print-architecture).deb"
        trap 'dpkg --purge fracturedesk; rm -rf "$work"' EXIT
        "$clone/installer/try_installed.sh" /usr/bin/fracturedesk
        ;;
    *)
        echo "$kind is not wheel, git, linux or deb." >&2
        exit 2
        ;;
    esac
done
echo "Passed: $*"
