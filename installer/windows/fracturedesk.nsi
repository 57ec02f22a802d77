; Installs for the current user, so it needs no administrator. VERSION, TREE and OUTPUT come from the build.
Unicode true
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true
!include MUI2.nsh

Name "Fracture Desk ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Fracture Desk"

!define MUI_ICON "${TREE}/fracturedesk.ico"
!define MUI_UNICON "${TREE}/fracturedesk.ico"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\FractureDesk"

!insertmacro MUI_PAGE_LICENSE "${TREE}/LICENSE.txt"
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Section
  RMDir /r "$INSTDIR\runtime"
  SetOutPath "$INSTDIR"
  File /r "${TREE}/*"
  DetailPrint "Compiling, so that the program starts quickly"
  nsExec::Exec '"$INSTDIR\runtime\python.exe" -m compileall -q "$INSTDIR\runtime\packages"'
  Pop $0
  WriteUninstaller "$INSTDIR\uninstall.exe"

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
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
SectionEnd

; The user's projects, materials and preferences are kept.
Section Uninstall
  Delete "$SMPROGRAMS\Fracture Desk.lnk"
  RMDir /r "$INSTDIR\runtime"
  Delete "$INSTDIR\fracturedesk.cmd"
  Delete "$INSTDIR\fracturedesk.ico"
  Delete "$INSTDIR\LICENSE.txt"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "Software\Classes\.fdesk"
  DeleteRegKey HKCU "Software\Classes\FractureDesk.Project"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd
