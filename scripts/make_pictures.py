"""Redraw the gallery's thumbnails and the README's moving picture, or a contact sheet.

python scripts/make_pictures.py                  thumbnails and docs/quaver.gif
python scripts/make_pictures.py sheet FOLDER     every scene, in both themes, two sizes and stereo
"""

import sys
from pathlib import Path

from PIL import Image

import quaver as qv
from quaver.app.scripts import DEFAULT_SCENE, bundled_scripts, load_scene, thumbnail

MOVING_PICTURE = Path(__file__).parent.parent / "docs" / "quaver.gif"
SHEETS = {
    "small-dark": ("dark", (640, 360), None),
    "small-light": ("light", (640, 360), None),
    "large-dark": ("dark", (1920, 1080), None),
    "large-light": ("light", (1920, 1080), None),
    "stereo": ("dark", (1280, 480), "sbs"),
}


def thumbnails() -> None:
    for script in bundled_scripts().values():
        picture = Image.fromarray(qv.snapshot(load_scene(script), 0.3, (640, 360), overlay=False))
        thumbnail(script).parent.mkdir(exist_ok=True)
        picture.resize((384, 216), Image.Resampling.LANCZOS).save(thumbnail(script), quality=85)


def moving_picture() -> None:
    scene = load_scene(bundled_scripts()[DEFAULT_SCENE])
    qv.record(scene, MOVING_PICTURE, duration=4, fps=12.5, size=(720, 404), loop=True)


def contact_sheets(folder: Path) -> None:
    scenes = [load_scene(script) for script in bundled_scripts().values()]
    folder.mkdir(exist_ok=True)
    for name, (theme, (width, height), stereo) in SHEETS.items():
        sheet = Image.new("RGB", (3 * width, -(-len(scenes) // 3) * height), "grey")
        for index, scene in enumerate(scenes):
            scene.theme = theme
            picture = Image.fromarray(qv.snapshot(scene, 0.3, (width, height), stereo))
            sheet.paste(picture, (index % 3 * width, index // 3 * height))
        sheet.save(folder / f"{name}.png")


if __name__ == "__main__":
    if sys.argv[1:2] == ["sheet"]:
        contact_sheets(Path(sys.argv[2]))
    else:
        thumbnails()
        moving_picture()
