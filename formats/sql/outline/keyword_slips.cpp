#include "formats/sql/outline/keyword_slips.h"

#include "formats/sql/outline/expectation.h"
#include "formats/sql/session/slip.h"
#include "models/source/suggestion.h"

namespace migrascope::sql::outline {
namespace {

/// The keyword must make sense of all of `start`.
Advice adviceOnToken(Dialect dialect, Tokens start, size_t index, const Span &span)
{
    const QString word = start[index].value().toLower();
    QStringList keywords;
    for (const QString &phrase : expectedAfter(dialect, {start.begin(), start.begin() + index}).keywords)
        keywords << phrase.section(' ', 0, 0);
    if (keywords.contains(word))
        return {};
    const QByteArray meant = nearestName(word, keywords).toLatin1();
    start[index].text = {meant.constData(), static_cast<size_t>(meant.size())};
    if (meant.isEmpty() || expectedAfter(dialect, start).isLost)
        return {};
    Advice advice = Slip{dialect, span, word}.forWord(keywords);
    // Anywhere else it could be a name that has lost its comma.
    if (index == 0 || (index == 1 && start[0].isAnyOf({"create", "alter"})))
        advice.safety = suggestWord(word, keywords).safety;
    return advice;
}

} // namespace

void adviseOnKeywords(Diagnostic &problem, Dialect dialect, const Tokens &statement,
                      const std::function<Span(const Token &)> &spanOf)
{
    const auto pastStop = std::ranges::partition_point(
        statement, [&](const Token &token) { return spanOf(token).begin <= problem.span.begin; });
    const qsizetype stop = pastStop - statement.begin() - 1;
    // This runs while a history loads, where a huge statement must not cost many more readings.
    if (constexpr qsizetype mostTokens = 5000; stop > mostTokens)
        return;
    // A parser that takes the slip for a name stops after it, and one that looks for a phrase stops before it.
    for (const int distance : {0, -1, -2, -3, 1, 2}) {
        const qsizetype index = stop + distance;
        if (index < 0 || index >= std::ssize(statement) || statement[index].kind != Token::Kind::Word)
            continue;
        const Span span = spanOf(statement[index]);
        Tokens start(statement.begin(), statement.begin() + std::max(index, stop) + 1);
        // A keyword that follows is spelt right, and must fit too.
        if (const Token next = start.size() < statement.size() ? statement[start.size()] : Token();
            next.kind == Token::Kind::Word && !mayBeName(dialect, next))
            start.push_back(next);
        Advice advice = adviceOnToken(dialect, start, index, span);
        if (advice.text.isEmpty())
            continue;
        if (problem.severity != Severity::Error)
            advice.safety = Fix::Safety::NeedsReview;
        if (problem.fixes.isEmpty())
            problem.help = (advice.text + ' ' + problem.help).trimmed();
        problem.fixes << Diagnostic::error(problem.rule, span, {}, advice).fixes;
        return;
    }
}

} // namespace migrascope::sql::outline
