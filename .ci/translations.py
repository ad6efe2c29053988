"""Check the Ukrainian catalogues against the texts in the source and the templates.

python .ci/translations.py               report what is missing, unused, doubled or broken
python .ci/translations.py --missing     print the untranslated texts as JSON, ready to fill in
python .ci/translations.py --add NAME    merge such JSON from standard input into app/locale/uk/NAME.po
python .ci/translations.py --tidy        drop unused and doubled entries
"""

import argparse
import json
import sys
from pathlib import Path
from string import Formatter

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
CATALOGUES = ROOT / "app" / "locale" / "uk"
# Calques that the DSTU standards do not use.
WRONG_TERMS = (
    "напруга", "напруги", "шестерня", "шестерні", "передаточне", "ступиця", "вантажопідйомність", "за замовчуванням",
    "задано користувачем", "№ п/п", "у запас міцності", "горловин", "несуча", "дальній підшипник",
)  # fmt: skip


def used_texts() -> dict[str, str]:
    """Each text, with the first place that uses it."""
    texts: dict[str, str] = {}
    for folder, method in (("app", ("**.py", "python")), ("templates", ("**.html", "jinja2"))):
        for file, line, text, *_rest in extract_from_dir(ROOT / folder, [method], {"**.html": {"silent": "false"}}):
            texts.setdefault(text if isinstance(text, str) else text[0], f"{folder}/{file}:{line}")
    return texts


def load(path: Path) -> dict[str, str]:
    if not path.exists():
        return {}
    with path.open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id}


def save(path: Path, texts: dict[str, str]) -> None:
    catalogue = Catalog(locale="uk")
    for text, translation in texts.items():
        catalogue.add(text, translation).flags.clear()
    with path.open("wb") as file:
        file.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n')
        write_po(file, catalogue, width=0, omit_header=True)


def placeholders(text: str) -> set[str]:
    return {name for _literal, name, _spec, _conversion in Formatter().parse(text) if name}


def faults(used: dict[str, str], catalogues: dict[Path, dict[str, str]]) -> list[str]:
    found, seen = [], {}
    for path, texts in catalogues.items():
        for text, translation in texts.items():
            if text not in used:
                found.append(f"{path.name}: unused: {text!r}")
            if seen.setdefault(text, translation) != translation:
                found.append(f"{path.name}: translated differently in another catalogue: {text!r}")
            if not translation or placeholders(text) != placeholders(translation):
                found.append(f"{path.name}: empty, or with other placeholders: {text!r}")
            found += [
                f"{path.name}: wrong term «{term}»: {text!r}" for term in WRONG_TERMS if term in translation.lower()
            ]
    return found + [f"{place}: not translated: {text!r}" for text, place in used.items() if text not in seen]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--missing", action="store_true")
    parser.add_argument("--add", metavar="NAME")
    parser.add_argument("--tidy", action="store_true")
    arguments = parser.parse_args()
    if arguments.add:
        path = CATALOGUES / f"{arguments.add}.po"
        save(path, load(path) | json.load(sys.stdin))
    used = used_texts()
    catalogues = {path: load(path) for path in sorted(CATALOGUES.glob("*.po"))}
    if arguments.missing:
        missing = [text for text in used if not any(text in texts for texts in catalogues.values())]
        print(json.dumps(dict.fromkeys(missing, ""), ensure_ascii=False, indent=0))
        return 0
    if arguments.tidy:
        wanted = set(used)
        for path, texts in catalogues.items():
            catalogues[path] = {text: translation for text, translation in texts.items() if text in wanted}
            wanted -= texts.keys()
            save(path, catalogues[path])
    found = faults(used, catalogues)
    print("\n".join(found) or f"{len(used)} texts, all translated")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
