#include "tests/support/printing.h"

#include "models/schema/wording.h"

namespace migrascope::testing {
namespace {

template <typename Part>
QString line(const Part &part, const QString &name)
{
    return QStringList{nounOf(part), name, detailsOf(part)}.join(' ').trimmed();
}

} // namespace

QStringList printed(const Diagnostics &diagnostics)
{
    QStringList lines;
    for (const Diagnostic &each : diagnostics) {
        const QString file = each.span.isValid() ? each.span.file->fileName() : QString();
        lines << QString("%1 %2 %3:%4:%5")
                     .arg(severityId(each.severity), each.rule, file, QString::number(each.span.start().line),
                          QString::number(each.span.start().column));
    }
    return lines;
}

QStringList rulesOf(const Diagnostics &diagnostics, Severity least)
{
    QStringList lines;
    for (const Diagnostic &each : diagnostics) {
        if (each.severity <= least)
            lines << severityId(each.severity) + ' ' + each.rule;
    }
    return lines;
}

QStringList printed(const Schema &schema)
{
    QStringList lines;
    for (const TablePtr &table : schema.tables()) {
        const auto printParts = [&](const auto &parts) {
            for (const auto &part : parts)
                lines << line(part,
                              part.name.isEmpty() ? table->qualifiedName() : table->qualifiedName() + '.' + part.name);
        };
        lines << line(*table, table->qualifiedName());
        printParts(table->columns);
        printParts(table->constraints);
        printParts(table->indexes);
    }
    for (const NamedObjectPtr &object : schema.objects())
        lines << line(*object, object->qualifiedName());
    return lines;
}

QStringList printed(const Script &script)
{
    QStringList lines;
    for (const Step &step : script.steps)
        lines << step.summary();
    return lines;
}

QStringList printed(const Changes &changes)
{
    QStringList lines;
    for (const Change &change : changes)
        lines << describe(change).summary;
    return lines;
}

} // namespace migrascope::testing
