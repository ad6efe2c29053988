"""A warning as a note states it. On the page it may tell the user what to do; a note addresses nobody."""

import re

from app.locale import _

_SENTENCES = re.compile(r"(?<=[.!?])\s+(?=[A-ZА-ЯІЇЄҐ])")
_CLAUSES = re.compile(r"(?<=[,;:]) | (?=[–—] )")
_ENGLISH_VERBS = (
    "add allow ask avoid bring change check choose clamp compare confirm consider correct decrease enlarge enter "
    "fit give guide harden increase keep leave lengthen limit look lower make move narrow open pick prefer provide "
    "put raise reduce remove replace round run see select set shift shorten slow soften stiffen strengthen support "
    "swap take thicken try turn type use verify widen"
).replace(" ", "|")
_ADDRESSES = {
    # A verb that opens a clause. Before “is” or “of”, or a colon, the same word is a noun.
    "en": re.compile(
        rf"^(?:[–—] )?(?:(?:so|or|and|then|please) )*(?:{_ENGLISH_VERBS}) (?!(?:is|are|of|coefficient|factor)\b)"
        r"(?![^,;.]*:)|\byour?\b",
        re.IGNORECASE,
    ),
    # The imperative plural, less the nouns and adjectives that end as it does.
    "uk": re.compile(
        r"\b(?!навіть)[а-яіїєґ’]+(?:(?<![сої])(?<!ст)(?<!\bм)іть|[йьжшчрвб]те)(?:ся)?\b(?<!верте)|\b(?:ви|ваш\w*|вам|вас)\b"
        r"|\b(?:розмістіть|змістіть|перемістіть|внесіть|перенесіть)\b",
        re.IGNORECASE,
    ),
}
_INFINITIVES = {
    "виберіть": "вибрати", "використайте": "використати", "візьміть": "взяти", "додайте": "додати",
    "дозвольте": "дозволити", "загартуйте": "загартувати", "задайте": "задати", "закріпіть": "закріпити",
    "залиште": "залишити", "замініть": "замінити", "заокругліть": "заокруглити", "застосуйте": "застосувати",
    "защеміть": "защемити", "збільште": "збільшити", "звузьте": "звузити", "зменште": "зменшити",
    "змініть": "змінити", "зміцніть": "зміцнити", "змістіть": "змістити", "знизьте": "знизити", "зробіть": "зробити",
    "наблизьте": "наблизити", "обмежте": "обмежити", "перевірте": "перевірити", "передбачте": "передбачити",
    "перенесіть": "перенести", "підвищте": "підвищити", "підберіть": "підібрати", "подовжте": "подовжити",
    "поміняйте": "поміняти", "пом’якште": "пом’якшити", "поставте": "поставити", "приберіть": "прибрати",
    "розділіть": "розділити", "розширте": "розширити", "скоротіть": "скоротити", "узгодьте": "узгодити",
    "установіть": "установити", "встановіть": "встановити",
}  # fmt: skip
_IMPERATIVE = {
    "en": re.compile(rf"(?:{_ENGLISH_VERBS}) ", re.IGNORECASE),
    "uk": re.compile(rf"(?:{'|'.join(_INFINITIVES)})\b", re.IGNORECASE),
}


def impersonal(warning: str, lang: str) -> str:
    """Without its advice. What it finds comes first, and that is never dropped."""
    finding, *rest = _SENTENCES.split(warning)
    clauses = _CLAUSES.split(finding)
    cut = next((index for index, clause in enumerate(clauses) if index and addresses_reader(clause, lang)), None)
    if cut:
        finding = " ".join(clauses[:cut]).rstrip(",;:") + "."
    kept = (each for each in rest if not any(addresses_reader(clause, lang) for clause in _CLAUSES.split(each)))
    return " ".join([finding, *kept])


def addresses_reader(clause: str, lang: str) -> bool:
    return bool(_ADDRESSES[lang].search(clause))


def as_requirement(advice: str, lang: str) -> str:
    """A failed check's advice, as what must be done. A sentence that cannot be put so is left out."""
    sentences = (_required(each, lang) for each in _SENTENCES.split(advice))
    return " ".join(each for each in sentences if each)


def _required(sentence: str, lang: str) -> str:
    first, *rest = clauses = _CLAUSES.split(sentence)
    if not any(addresses_reader(clause, lang) for clause in clauses):
        return sentence
    if not _IMPERATIVE[lang].match(first):
        said = impersonal(sentence, lang)
        return "" if addresses_reader(first, lang) else said
    action = " ".join([first[0].lower() + first[1:], *rest])
    if lang == "uk":
        action = _ADDRESSES[lang].sub(lambda verb: _INFINITIVES.get(verb[0], verb[0]), action)
    if _ADDRESSES[lang].search(action) if lang == "uk" else re.search(r"\byour?\b", action):
        return ""
    return _("It is necessary to {action}", action=action).render(lang)
