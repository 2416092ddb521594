#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "app/cli/schema_json.h"
#include "models/comparison/exports.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::cli {
namespace {

QString briefDetails(const QString &details, const QString &lineBreak)
{
    constexpr qsizetype longest = 100;
    const QString oneLine = QString(details).replace('\n', lineBreak).simplified();
    return oneLine.size() > longest ? oneLine.left(longest) + "…" : oneLine;
}

template <typename Part>
void printPart(const Part &part, const QString &name, const QString &indent, Style style = Style::Plain)
{
    QString line = indent + styled(nounOf(part), Style::Dim);
    if (!name.isEmpty())
        line += ' ' + styled(name, style);
    // The lines of an attachment are separate facts; those of anything else are SQL.
    QString lineBreak = " ";
    if constexpr (std::is_same_v<Part, NamedObject>)
        lineBreak = part.kind == NamedObject::Kind::Attachment ? "; " : " ";
    if (const QString details = briefDetails(detailsOf(part), lineBreak); !details.isEmpty())
        line += "  " + styled(details);
    printLine(line);
}

void printTable(const Schema &schema, const Table &table)
{
    printLine();
    printPart(table, table.qualifiedName(), {}, Style::Bold);
    qsizetype width = 0;
    for (const Column &column : table.columns)
        width = std::max(width, column.name.size());
    for (const Column &column : table.columns)
        printLine("  " + styled(column.name.leftJustified(width + 2) + detailsOf(column)).trimmed());
    for (const Constraint &constraint : table.constraints)
        printPart(constraint, constraint.name, "  ");
    for (const Index &index : table.indexes) {
        if (!index.backsConstraint)
            printPart(index, index.name, "  ");
    }
    for (const NamedObjectPtr &object : schema.objectsOwnedBy(table.id))
        printPart(*object, object->name, "  ");
}

void printSchema(const Schema &schema)
{
    for (const Doubt &doubt : schema.doubts()) {
        const QString message = Tr::tr("Uncertain: %1, line %2, could not be analysed.");
        printLine(styled(message.arg(shownPath(doubt.cause.path()), QString::number(doubt.cause.start().line)),
                         Style::Yellow));
    }
    for (const TablePtr &table : schema.tables())
        printTable(schema, *table);
    QList<NamedObjectPtr> free = schema.objects();
    free.removeIf([](const NamedObjectPtr &object) { return object->owner != 0; });
    std::ranges::stable_sort(free, {}, &NamedObject::kind);
    if (!free.isEmpty())
        printLine();
    for (const NamedObjectPtr &object : std::as_const(free))
        printPart(*object, object->qualifiedName(), {}, Style::Bold);
}

Outcome showSchema(const Invocation &call, const HistoryPtr &loaded)
{
    const History &history = *loaded;
    int last = static_cast<int>(history.migrations.size()) - 1;
    if (call.parser().isSet("at")) {
        const auto found = history.find(call.parser().value("at"));
        if (!found)
            return tl::make_unexpected(found.error());
        last = *found;
    }
    const Schema &schema = last < 0 ? history.initial : history.migrations[last].after();
    if (call.wantsJson()) {
        printJson(schemaJson(schema));
    } else if (call.output() == u"sql") {
        printVerbatim(sqlOf(Moment{loaded, last + 1}).trimmed());
    } else {
        printHeading(history);
        if (last >= 0)
            printLine(styled(
                Tr::tr("The schema after %1 %2").arg(history.migrations[last].id, history.migrations[last].name)));
        printSchema(schema);
    }
    if (failsGoingUp(history))
        printError(Tr::tr("This history has errors, so a database may never reach this schema; \"check\" lists them"));
    return ExitStatus::Done;
}

} // namespace

Command schemaCommand()
{
    return {.name = "schema",
            .summary = Tr::tr("Prints the schema after a migration."),
            .options = {{"at", Tr::tr("The migration's id or name. The last by default."), "ID"}},
            .outputs = {"sql"},
            .run = [](Invocation &call) {
                return call.loadOne().and_then([&](const HistoryPtr &history) { return showSchema(call, history); });
            }};
}

} // namespace migrascope::cli
