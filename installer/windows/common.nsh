; What the installer and the uninstaller share. VERSION, TREE and OUTPUT come from the build.
Unicode true
RequestExecutionLevel user
ManifestDPIAware true
Name "Fracture Desk ${VERSION}"
OutFile "${OUTPUT}"
!include LogicLib.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\FractureDesk"

; Exit statuses; NSIS keeps 1 and 2 for a cancelled and a failed run.
!define FAILED 2
!define PROGRAM_IS_OPEN 3
!define WINDOWS_IS_TOO_OLD 4

!macro Stop status message
  MessageBox MB_OK|MB_ICONSTOP "${message}" /SD IDOK
  SetErrorLevel ${status}
  Quit
!macroend

; Windows lets nobody write to a program that is running. Opening it so changes nothing.
!macro NoteIfRunning file
  System::Call 'kernel32::CreateFileW(w "${file}", i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .r1 ?e'
  Pop $2
  ${If} $1 P<> -1
    System::Call 'kernel32::CloseHandle(p r1)'
  ${ElseIf} $2 = 32 ; ERROR_SHARING_VIOLATION
    StrCpy $0 "open"
  ${EndIf}
!macroend

Function RequireClosed
  again:
  StrCpy $0 "closed"
  !insertmacro NoteIfRunning "$INSTDIR\runtime\pythonw.exe"
  !insertmacro NoteIfRunning "$INSTDIR\runtime\python.exe"
  ${If} $0 == "open"
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
      "Fracture Desk is open. Save your work and close it, then choose Retry.$\n$\nNothing has been changed." \
      /SD IDCANCEL IDRETRY again
    SetErrorLevel ${PROGRAM_IS_OPEN}
    Quit
  ${EndIf}
FunctionEnd

; Stops if any of it stays, as old files among new ones would be a program that nobody has tested.
Function RemoveRuntime
  RMDir /r "$INSTDIR\runtime"
  ${If} ${FileExists} "$INSTDIR\runtime\*.*"
    !insertmacro Stop ${FAILED} "Another program is using $INSTDIR\runtime. Close it, and run this again."
  ${EndIf}
FunctionEnd
