#include "models/items/text_difference.h"

namespace migrascope {

namespace {

constexpr qsizetype contextLines = 2;
/// Beyond this many pairs of words, all between the shared start and the shared end counts as different.
constexpr qsizetype mostPairsCompared = 250'000;

/// How many items two lists share at their start, and then at their end.
template <typename List>
std::pair<qsizetype, qsizetype> sharedEnds(const List &one, const List &other)
{
    const qsizetype most = std::min(one.size(), other.size());
    qsizetype head = 0;
    while (head < most && one[head] == other[head])
        ++head;
    qsizetype tail = 0;
    while (head + tail < most && one[one.size() - 1 - tail] == other[other.size() - 1 - tail])
        ++tail;
    return {head, tail};
}

void foldSharedLines(QString &before, QString &after)
{
    const auto [head, tail] = sharedEnds(before.split(u'\n'), after.split(u'\n'));
    for (QString *text : {&before, &after}) {
        QStringList lines = text->split(u'\n');
        if (tail > contextLines + 1)
            lines = lines.first(lines.size() - tail + contextLines) << QStringLiteral("…");
        if (head > contextLines + 1)
            lines = QStringList{QStringLiteral("…")} + lines.sliced(head - contextLines);
        *text = lines.join(u'\n');
    }
}

QList<QStringView> tokensOf(const QString &text)
{
    const auto isWord = [](QChar c) { return c.isLetterOrNumber() || c == u'_' || c.isSurrogate(); };
    QList<QStringView> tokens;
    for (qsizetype start = 0, end = 0; start < text.size(); start = end) {
        ++end;
        while (end < text.size() && isWord(text[start]) && isWord(text[end]))
            ++end;
        if (!text[start].isSpace())
            tokens.append(QStringView(text).sliced(start, end - start));
    }
    return tokens;
}

void emphasise(Cell &cell, QStringView token)
{
    const int start = static_cast<int>(token.data() - cell.text.constData());
    const int end = start + static_cast<int>(token.size());
    if (!cell.emphasis.isEmpty()) {
        TextRange &last = cell.emphasis.last();
        const int lastEnd = last.start + last.length;
        if (QStringView(cell.text).sliced(lastEnd, start - lastEnd).trimmed().isEmpty()) {
            last.length = end - last.start;
            return;
        }
    }
    cell.emphasis.append({start, end - start});
}

/// The length of the longest common subsequence of each pair of tails, row by row.
std::vector<int> commonLengths(const QList<QStringView> &one, const QList<QStringView> &other)
{
    const qsizetype width = other.size() + 1;
    std::vector<int> lengths((one.size() + 1) * width);
    for (qsizetype i = one.size() - 1; i >= 0; --i) {
        for (qsizetype j = other.size() - 1; j >= 0; --j) {
            const qsizetype at = i * width + j;
            lengths[at] =
                one[i] == other[j] ? lengths[at + width + 1] + 1 : std::max(lengths[at + width], lengths[at + 1]);
        }
    }
    return lengths;
}

} // namespace

void markDifferences(Cell &before, Cell &after)
{
    if (before.text == after.text)
        return;
    foldSharedLines(before.text, after.text);
    QList<QStringView> one = tokensOf(before.text);
    QList<QStringView> other = tokensOf(after.text);
    const auto [head, tail] = sharedEnds(one, other);
    one = one.sliced(head, one.size() - head - tail);
    other = other.sliced(head, other.size() - head - tail);

    qsizetype i = 0;
    qsizetype j = 0;
    if (one.size() * other.size() <= mostPairsCompared) {
        const std::vector<int> lengths = commonLengths(one, other);
        const qsizetype width = other.size() + 1;
        while (i < one.size() && j < other.size()) {
            if (one[i] == other[j]) {
                ++i;
                ++j;
            } else if (lengths[(i + 1) * width + j] >= lengths[i * width + j + 1]) {
                emphasise(before, one[i++]);
            } else {
                emphasise(after, other[j++]);
            }
        }
    }
    while (i < one.size())
        emphasise(before, one[i++]);
    while (j < other.size())
        emphasise(after, other[j++]);
}

} // namespace migrascope
