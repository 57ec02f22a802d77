; Installs for the current user, so it needs no administrator.
SetCompressor /SOLID lzma
AllowSkipFiles off
!include common.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

InstallDir "$LOCALAPPDATA\Programs\Fracture Desk"

!define MUI_ICON "${TREE}/fracturedesk.ico"
!insertmacro MUI_PAGE_LICENSE "${TREE}/LICENSE.txt"
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Function .onInit
  ${IfNot} ${RunningX64}
  ${OrIfNot} ${AtLeastBuild} 17763 ; what Qt needs
    !insertmacro Stop ${WINDOWS_IS_TOO_OLD} \
      "Fracture Desk needs 64-bit Windows 10, version 1809, or later.$\n$\nNothing has been changed."
  ${EndIf}
  Call RequireClosed
FunctionEnd

Section
  Call RequireClosed ; it may have been opened while the licence was shown
  Call RemoveRuntime
  SetOutPath "$INSTDIR"
  File /r "${TREE}/*"
  DetailPrint "Compiling, so that the program starts quickly"
  nsExec::Exec '"$INSTDIR\runtime\python.exe" -m compileall -q "$INSTDIR\runtime"'
  Pop $0

  SetOutPath "$DOCUMENTS" ; the shortcut's working folder, where the first file chooser starts
  CreateShortcut "$SMPROGRAMS\Fracture Desk.lnk" "$INSTDIR\runtime\pythonw.exe" "-m fracturedesk" "$INSTDIR\fracturedesk.ico"

  WriteRegStr HKCU "Software\Classes\.fdesk" "" "FractureDesk.Project"
  WriteRegStr HKCU "Software\Classes\FractureDesk.Project" "" "Fracture Desk project"
  WriteRegStr HKCU "Software\Classes\FractureDesk.Project\DefaultIcon" "" "$INSTDIR\fracturedesk.ico"
  WriteRegStr HKCU "Software\Classes\FractureDesk.Project\shell\open\command" "" '"$INSTDIR\runtime\pythonw.exe" -m fracturedesk "%1"'

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Fracture Desk"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\fracturedesk.ico"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
SectionEnd
