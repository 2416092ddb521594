#include "views/editor/fuzzy_match.h"

namespace migrascope {

namespace {

bool startsWordAt(const QString &label, qsizetype at)
{
    return at == 0 || !label.at(at - 1).isLetterOrNumber() || (label.at(at).isUpper() && label.at(at - 1).isLower());
}

/// The next place of the character that starts a word, or -1.
qsizetype nextWordStart(const QString &label, QChar character, qsizetype from)
{
    qsizetype at = label.indexOf(character, from, Qt::CaseInsensitive);
    while (at >= 0 && !startsWordAt(label, at))
        at = label.indexOf(character, at + 1, Qt::CaseInsensitive);
    return at;
}

/// "crmo" for "CreateModel": each character follows the one before, or starts a word.
bool fitsInitials(const QString &typed, const QString &label)
{
    qsizetype next = 0;
    for (const QChar character : typed) {
        const bool follows = next < label.size() && label.at(next).toCaseFolded() == character.toCaseFolded();
        next = (follows ? next : nextWordStart(label, character, next)) + 1;
        if (next == 0)
            return false;
    }
    return true;
}

bool fitsScattered(const QString &typed, const QString &label)
{
    qsizetype at = nextWordStart(label, typed.front(), 0);
    for (qsizetype i = 1; i < typed.size() && at >= 0; ++i)
        at = label.indexOf(typed.at(i), at + 1, Qt::CaseInsensitive);
    return at >= 0;
}

} // namespace

std::optional<Likeness> likenessOf(const QString &typed, const QString &label)
{
    if (label.compare(typed, Qt::CaseInsensitive) == 0)
        return label == typed ? Likeness::Same : Likeness::SameButForCase;
    if (label.startsWith(typed, Qt::CaseInsensitive))
        return Likeness::Start;
    const qsizetype inside = label.indexOf(typed, 0, Qt::CaseInsensitive);
    if (inside > 0 && startsWordAt(label, inside))
        return Likeness::StartOfWord;
    if (fitsInitials(typed, label))
        return Likeness::Initials;
    // One or two letters are inside nearly everything.
    if (typed.size() < 3)
        return std::nullopt;
    if (inside > 0)
        return Likeness::Inside;
    return fitsScattered(typed, label) ? std::optional(Likeness::Scattered) : std::nullopt;
}

} // namespace migrascope
