from .test_guest import files
def test_k(guest):
    import shutil
    shutil.copytree(guest(*files("kiosk")), "build/left", dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.sock","prefix"))
