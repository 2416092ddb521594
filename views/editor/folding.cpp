#include "views/editor/folding.h"

#include "views/editor/highlighter.h"
#include "views/editor/indentation.h"

#include <QRegularExpression>

namespace migrascope {

namespace {

constexpr int linesGlancedAt = 200;
constexpr int allLines = std::numeric_limits<int>::max();

/// Empty if the line is no TOML table header.
QString tableNameIn(const QTextBlock &line)
{
    static const QRegularExpression header(QStringLiteral(R"(^\s*+\[\[?+\s*+([^\],]++)\]\]?\s*+(?:#|$))"));
    const QString text = line.text();
    const QRegularExpressionMatch match = header.match(text);
    return match.hasMatch() && !isInProse(line, static_cast<int>(text.indexOf(u'['))) ? match.captured(1).trimmed()
                                                                                      : QString();
}

/// The last line with text in the run after `start` of which `belongs` holds.
template <typename Belongs>
QTextBlock endOfRun(const QTextBlock &start, int reach, const Belongs &belongs)
{
    QTextBlock end;
    for (QTextBlock line = start.next(); line.isValid() && reach-- > 0; line = line.next()) {
        if (isBlankLine(line.text()))
            continue;
        if (!belongs(line))
            break;
        end = line;
    }
    return end;
}

/// The line that closes a region stays in sight.
QTextBlock endOfRegion(const QTextBlock &start, int reach)
{
    QList<int> open;
    for (const int id : regionsOf(start)) {
        if (id > 0)
            open << id;
        else if (const qsizetype found = open.lastIndexOf(-id); found >= 0)
            open.removeAt(found);
    }
    if (open.isEmpty())
        return {};
    int depth = 1;
    for (QTextBlock line = start.next(); line.isValid() && reach-- > 0; line = line.next()) {
        for (const int id : regionsOf(line)) {
            depth += static_cast<int>(id == open.last()) - static_cast<int>(id == -open.last());
            if (depth == 0)
                return line.previous() == start ? QTextBlock() : line.previous();
        }
    }
    return {};
}

QTextBlock endOfIndented(const QTextBlock &start, Language language, int reach)
{
    const auto isItem = [](const QString &text) { return text.trimmed().startsWith(u"- ") || text.trimmed() == u"-"; };
    const QString first = start.text();
    const int own = widthOfText(indentationOf(first));
    // YAML lets a list stand right under its key.
    const bool takesItems = language == Language::Yaml && first.trimmed().endsWith(u':') && !isItem(first);
    return endOfRun(start, reach, [&](const QTextBlock &line) {
        const int width = widthOfText(indentationOf(line.text()));
        return width > own || (width == own && takesItems && isItem(line.text()));
    });
}

/// The last line that folding would hide, looking no further than `reach` lines. Invalid if there is none.
QTextBlock endOfFold(const QTextBlock &start, Language language, int reach = allLines)
{
    if (isBlankLine(start.text()))
        return {};
    if (const QString table = language == Language::Toml ? tableNameIn(start) : QString(); !table.isEmpty()) {
        return endOfRun(start, reach, [&table](const QTextBlock &line) {
            const QString other = tableNameIn(line);
            return other.isEmpty() || other.startsWith(table + u'.');
        });
    }
    const QTextBlock end = language == Language::Yaml ? QTextBlock() : endOfRegion(start, reach);
    return end.isValid() ? end : endOfIndented(start, language, reach);
}

void setLinesVisible(QTextDocument &document, const QTextBlock &start, const QTextBlock &last, bool isVisible)
{
    for (QTextBlock line = last; start < line; line = line.previous())
        line.setVisible(isVisible);
    document.markContentsDirty(start.position(), last.position() + last.length() - start.position());
}

/// Each start with its end, among the lines from `first` to `last`.
QList<std::pair<QTextBlock, QTextBlock>> outermostFolds(const QTextBlock &first, const QTextBlock &last,
                                                        Language language)
{
    QList<std::pair<QTextBlock, QTextBlock>> folds;
    for (QTextBlock line = first; line.isValid() && line < last; line = line.next()) {
        if (canFold(line, language)) {
            folds.append({line, endOfFold(line, language)});
            line = folds.last().second;
        }
    }
    return folds;
}

} // namespace

bool canFold(const QTextBlock &line, Language language)
{
    return endOfFold(line, language, linesGlancedAt).isValid();
}

bool isFolded(const QTextBlock &line)
{
    return line.isVisible() && line.next().isValid() && !line.next().isVisible();
}

void fold(QTextDocument &document, const QTextBlock &line, Language language)
{
    Highlighter::of(document).finish();
    if (const QTextBlock end = endOfFold(line, language); end.isValid())
        setLinesVisible(document, line, end, false);
}

void unfold(QTextDocument &document, const QTextBlock &line)
{
    QTextBlock start = line;
    while (!start.isVisible() && start.previous().isValid())
        start = start.previous();
    start.setVisible(true);
    QTextBlock last = start;
    while (last.next().isValid() && !last.next().isVisible())
        last = last.next();
    if (last != start)
        setLinesVisible(document, start, last, true);
}

QTextBlock foldAround(const QTextBlock &line, Language language)
{
    for (QTextBlock start = line; start.isValid(); start = start.previous()) {
        if (start.isVisible() && !isFolded(start) && canFold(start, language) && !(endOfFold(start, language) < line))
            return start;
    }
    return {};
}

void foldAll(QTextDocument &document, Language language)
{
    Highlighter::of(document).finish();
    auto folds = outermostFolds(document.begin(), document.lastBlock(), language);
    if (folds.size() == 1) {
        if (auto inner = outermostFolds(folds.first().first.next(), folds.first().second, language); !inner.isEmpty())
            folds = std::move(inner);
    }
    for (const auto &[start, end] : std::as_const(folds))
        setLinesVisible(document, start, end, false);
}

void unfoldAll(QTextDocument &document)
{
    setLinesVisible(document, document.begin(), document.lastBlock(), true);
}

} // namespace migrascope
