; Removes the program. The user's projects, materials and preferences are kept.
; NSIS's own kind of uninstaller hands over to a copy of itself and exits with 0 at once, so it could not tell a
; script that the program is open. This is an ordinary program, and leaves that kind only itself to delete.
!include common.nsh

Icon "${TREE}/fracturedesk.ico"
UninstallIcon "${TREE}/fracturedesk.ico"
Caption "Uninstall Fracture Desk"
SubCaption 3 " "
AutoCloseWindow true
Page instfiles

Function .onInit
  StrCpy $INSTDIR $EXEDIR
  ${IfNot} ${FileExists} "$INSTDIR\fracturedesk.cmd"
    !insertmacro Stop ${FAILED} "Fracture Desk is not installed in $INSTDIR."
  ${EndIf}
  MessageBox MB_OKCANCEL|MB_ICONQUESTION \
    "Uninstall Fracture Desk?$\n$\nYour projects, materials and preferences are kept." /SD IDOK IDOK agreed
  SetErrorLevel 1
  Quit
  agreed:
  Call RequireClosed
FunctionEnd

Section
  SetOutPath "$TEMP" ; a working folder cannot be removed
  Call RemoveRuntime
  Delete "$SMPROGRAMS\Fracture Desk.lnk"
  Delete "$INSTDIR\fracturedesk.cmd"
  Delete "$INSTDIR\fracturedesk.ico"
  Delete "$INSTDIR\LICENSE.txt"
  DeleteRegKey HKCU "Software\Classes\.fdesk"
  DeleteRegKey HKCU "Software\Classes\FractureDesk.Project"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  WriteUninstaller "$TEMP\fracturedesk-tidy.exe"
  Exec '"$TEMP\fracturedesk-tidy.exe" /S _?=$INSTDIR'
SectionEnd

Section Uninstall
  ${For} $0 1 100 ; until uninstall.exe has ended
    Delete "$INSTDIR\uninstall.exe"
    ${IfNot} ${FileExists} "$INSTDIR\uninstall.exe"
      ${Break}
    ${EndIf}
    Sleep 200
  ${Next}
  RMDir "$INSTDIR"
SectionEnd
