# What try.sh runs in Wine's own system, on a virtual screen and a new, empty Windows.
set -euo pipefail
shopt -s inherit_errexit
trap 'echo "Failed at line $LINENO: $BASH_COMMAND" >&2; picture failure' ERR
export WINEPREFIX=/trial/windows WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
system32=$WINEPREFIX/drive_c/windows/system32
user=$WINEPREFIX/drive_c/users/root
installed="$user/AppData/Local/Programs/Fracture Desk"
shortcut="$user/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Fracture Desk.lnk"
cd /trial/out

picture() { xwd -root -silent | xwdtopnm -quiet | pnmtopng >"$1.png"; }
await_window() { timeout 180 xdotool search --sync --onlyvisible --name "$1" >/dev/null && sleep 5; }
contents() { find "$installed" -type f -not -path '*/__pycache__/*' -printf '%P %s %C@\n' | sort | md5sum; }
exits_with() {
    local status=0
    "${@:2}" || status=$?
    [ $status = "$1" ]
}
close_all() {
    wineserver --kill || true
    wineserver --wait
    wineserver --persistent
    wineboot >>wine.log 2>&1
}

# Qt imports this library of Windows, which Wine 10 lacks in whole or part, for rare text encodings or colour
# profiles. In the stand-in, each function that Qt names returns zero.
stand_in() {
    x86_64-w64-mingw32-objdump -p "$installed"/runtime/packages/PyQt6/Qt6/{bin/Qt6*,plugins/platforms/*}.dll |
        awk -v wanted="$1" '/DLL Name:/ { library = tolower($3) } /^$/ { library = "" }
            library == wanted && $1 ~ /^[0-9a-f]+$/ && !seen[$NF]++ { print ".globl " $NF "\n" $NF ":" }
            END { print "xor %eax, %eax\nret" }' |
        x86_64-w64-mingw32-as -o /trial/stand-in.o
    x86_64-w64-mingw32-ld --shared --export-all-symbols --entry 0 -o "$system32/$1" /trial/stand-in.o
}

mkdir "$WINEPREFIX"
wineserver --persistent
wineboot --init >wine.log 2>&1

wine winecfg /v win81
exits_with 4 wine /trial/setup.exe /S
[ ! -e "$installed" ]
wine winecfg /v win10
echo "An older Windows: refused"

wine /trial/setup.exe /S
[ -z "$(find "$installed" -iname 'icuuc*')" ]
echo "Installed"

cp /trial/c-runtime/ucrtbase.dll "$system32/ucrtbase.new" && mv "$system32"/ucrtbase.{new,dll}
stand_in icuuc.dll
stand_in mscms.dll
for library in ucrtbase icuuc mscms; do
    for program in python.exe pythonw.exe; do
        wine reg add "HKCU\\Software\\Wine\\AppDefaults\\$program\\DllOverrides" /v $library /d native /f >>wine.log
    done
done

cat >/trial/fracturedesk <<'PROGRAM'
#!/bin/sh
exec wine cmd /c 'C:\users\root\AppData\Local\Programs\Fracture Desk\fracturedesk.cmd' "$@"
PROGRAM
chmod +x /trial/fracturedesk
/trial/fracturedesk calc critical-flaw --example --save critical-flaw.fdesk >/dev/null

wine start /unix "$shortcut" >>wine.log 2>&1
await_window 'Fracture Desk$'
picture window
echo "The shortcut opened the window"

before=$(contents)
exits_with 3 wine /trial/setup.exe /S
exits_with 3 wine "$installed/uninstall.exe" /S
[ "$(contents)" = "$before" ]
echo "With the program open: installing and uninstalling refused, and nothing changed"
close_all

for key in .fdesk FractureDesk.Project; do # Wine reads only the kinds of file that were registered for all users
    wine reg copy "HKCU\\Software\\Classes\\$key" "HKLM\\Software\\Classes\\$key" /s /f >>wine.log
done
wine start critical-flaw.fdesk >>wine.log 2>&1
await_window 'critical-flaw.*Fracture Desk$'
echo "A project opened from its file"
close_all

for package in numpy PyQt6/Qt6/bin; do
    mv "$installed/runtime/packages/$package" /trial/aside
    wine start /unix "$shortcut" >>wine.log 2>&1
    await_window 'could not start$'
    picture "without-${package%%/*}"
    close_all
    mv /trial/aside "$installed/runtime/packages/$package"
done
echo "Without NumPy, and without Qt: a message said so"

wine "$installed/runtime/python.exe" -u /trial/on_windows.py | cat
/trial/try_commands.sh /trial/fracturedesk critical-flaw

touch "$installed/runtime/of-an-older-version"
wine /trial/setup.exe /S
[ ! -e "$installed/runtime/of-an-older-version" ]
/trial/fracturedesk --version
wine "$installed/uninstall.exe" /S
timeout 60 bash -c 'while [ -e "$0" ]; do sleep 1; done' "$installed"
[ ! -e "$shortcut" ]
echo "Installed over itself, and uninstalled"
wineserver --kill
