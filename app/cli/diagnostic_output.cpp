#include "app/cli/diagnostic_output.h"

#include "app/cli/output.h"
#include "models/source/tr.h"

#include <QJsonArray>

namespace migrascope::cli {
namespace {

Style styleOf(Severity severity)
{
    return severity == Severity::Error ? Style::Red : severity == Severity::Warning ? Style::Yellow : Style::Blue;
}

void printSourceLine(const Span &span, Style style)
{
    const Position start = span.start();
    const Position stop = span.stop();
    std::u32string line = span.file->lineText(start.line).toStdU32String();
    if (line.empty())
        return;
    size_t first = std::min<size_t>(start.column - 1, line.size());
    size_t last = stop.line == start.line ? stop.column - 1 : line.size();

    // A generated file may be one line; show the part that matters.
    constexpr size_t widest = 160;
    if (line.size() > widest && first > widest / 2) {
        const size_t cut = first - widest / 4;
        line.replace(0, cut + 1, U"…");
        first -= cut;
        last -= cut;
    }
    if (line.size() > widest)
        line.replace(widest, std::u32string::npos, U"…");
    last = std::min(last, line.size());

    const QString number = QString::number(start.line).rightJustified(5);
    const QString marks = '^' + QString(last > first ? static_cast<qsizetype>(last - first - 1) : 0, '~');
    printLine(styled(number + " | ", Style::Dim) + styled(QString::fromStdU32String(line)));
    printLine(styled(QString(number.size(), ' ') + " | ", Style::Dim) + QString(static_cast<qsizetype>(first), ' ') +
              styled(marks, style));
}

} // namespace

void printDiagnostic(const Diagnostic &diagnostic)
{
    const Position start = diagnostic.span.start();
    const QString place =
        QString("%1:%2:%3:")
            .arg(shownPath(diagnostic.span.path()), QString::number(start.line), QString::number(start.column));
    const Style style = styleOf(diagnostic.severity);
    printLine(styled(place, Style::Bold) + ' ' + styled(severityId(diagnostic.severity) + ':', style) + ' ' +
              styled(diagnostic.message) + ' ' + styled('[' + diagnostic.rule + ']', Style::Dim));
    if (diagnostic.span.isValid())
        printSourceLine(diagnostic.span, style);
    if (!diagnostic.help.isEmpty())
        printLine(styled("      = ", Style::Dim) + styled(Tr::tr("help: %1").arg(diagnostic.help)));
}

QJsonObject diagnosticJson(const Diagnostic &diagnostic)
{
    const Position start = diagnostic.span.start();
    const Position stop = diagnostic.span.stop();
    QJsonArray fixes;
    for (const Fix &fix : diagnostic.fixes)
        fixes << QJsonObject{{"title", fix.title}, {"safe", fix.safety == Fix::Safety::Safe}};
    return {{"rule", diagnostic.rule},
            {"severity", severityId(diagnostic.severity)},
            {"message", diagnostic.message},
            {"help", diagnostic.help},
            {"file", shownPath(diagnostic.span.path())},
            {"line", start.line},
            {"column", start.column},
            {"endLine", stop.line},
            {"endColumn", stop.column},
            {"migration", diagnostic.migration.isEmpty() ? QJsonValue() : diagnostic.migration},
            {"direction", !diagnostic.direction                   ? QJsonValue()
                          : diagnostic.direction == Direction::Up ? "up"
                                                                  : "down"},
            {"fixable", diagnostic.safeFix() != nullptr},
            {"fixes", fixes}};
}

} // namespace migrascope::cli
