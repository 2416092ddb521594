#include "models/source/suggestion.h"

#include "models/source/tr.h"

#include <numeric>

namespace migrascope {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours.
qsizetype editDistance(const QString &from, const QString &to)
{
    std::vector<qsizetype> twoBack(to.size() + 1);
    std::vector<qsizetype> previous(to.size() + 1);
    std::vector<qsizetype> row(to.size() + 1);
    std::iota(previous.begin(), previous.end(), 0);
    for (qsizetype i = 1; i <= from.size(); ++i) {
        row[0] = i;
        for (qsizetype j = 1; j <= to.size(); ++j) {
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                row[j] = std::min(row[j], twoBack[j - 2] + 1);
        }
        std::swap(twoBack, previous);
        std::swap(previous, row);
    }
    return previous.back();
}

} // namespace

QString nearestName(const QString &name, const QStringList &candidates)
{
    constexpr qsizetype longestName = 200;
    if (name.size() > longestName)
        return {};
    const QString folded = name.toCaseFolded();
    qsizetype tooFar = std::min<qsizetype>(name.size() / 3, 3) + 1;
    QString nearest;
    for (const QString &candidate : candidates) {
        if (candidate == name || std::abs(candidate.size() - name.size()) >= tooFar)
            continue;
        if (const qsizetype distance = editDistance(folded, candidate.toCaseFolded()); distance < tooFar) {
            tooFar = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

Advice suggestName(const QString &name, const QStringList &candidates)
{
    const QString nearest = nearestName(name, candidates);
    if (nearest.isEmpty())
        return {};
    Advice advice(Tr::tr("Did you mean \"%1\"?").arg(nearest));
    // How a quote or backslash is written depends on the language and the kind of string.
    if (std::ranges::none_of(nearest,
                             [](QChar each) { return each < u' ' || QStringView(u"\"'`\\").contains(each); })) {
        advice.wrong = name;
        advice.right = nearest;
    }
    return advice;
}

Advice suggestWord(const QString &word, const QStringList &vocabulary)
{
    Advice advice = suggestName(word, vocabulary);
    // Of several that are equally near, the first is taken.
    if (advice.right == nearestName(word, {vocabulary.rbegin(), vocabulary.rend()}))
        advice.safety = Fix::Safety::Safe;
    return advice;
}

} // namespace migrascope
