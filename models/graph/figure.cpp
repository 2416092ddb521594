#include "models/graph/figure.h"

namespace migrascope::graph {
namespace {

/// In units of the font's size.
double advanceOf(QChar character, const Label &label)
{
    constexpr char16_t firstWideCharacter = 0x2E80;
    if (character.isLowSurrogate() || character.isMark())
        return 0;
    if (character.unicode() >= firstWideCharacter)
        return 1.2;
    if (label.isCode)
        return 0.61;
    const double weight = label.isBold ? 1.13 : 1;
    if (QStringView(u"iljtfrI.,:;'|!()[] -").contains(character))
        return 0.36 * weight;
    if (QStringView(u"mwMW@%…").contains(character))
        return 0.97 * weight;
    return (character.isUpper() ? 0.72 : 0.62) * weight;
}

} // namespace

double widthOf(const Label &label)
{
    double width = 0;
    for (const QChar character : label.text)
        width += advanceOf(character, label);
    return width * label.size;
}

Label fitted(Label label)
{
    for (QChar &character : label.text) {
        if (!character.isPrint() && !character.isSurrogate())
            character = u' ';
    }
    constexpr double rounding = 0.01;
    if (widthOf(label) <= label.area.width() + rounding)
        return label;
    double room = label.area.width() / label.size - advanceOf(u'…', label);
    qsizetype kept = 0;
    while (kept < label.text.size() && (room -= advanceOf(label.text.at(kept), label)) >= 0)
        ++kept;
    label.text = label.text.left(kept) + u'…';
    return label;
}

} // namespace migrascope::graph
