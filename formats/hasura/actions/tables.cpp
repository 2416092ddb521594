#include "formats/hasura/actions/handlers.h"
#include "formats/hasura/authoring/spelling.h"
#include "formats/hasura/metadata/draft.h"
#include "formats/hasura/metadata/tracking.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// The rows must be right as well, but only a database can tell that.
void checkEnumShape(Server &server, const Table &table, const Span &span)
{
    const Constraint *key = table.primaryKey();
    const auto isText = [](const Column &column) { return column.type == u"text"; };
    if (key && key->columns.size() == 1 && table.columns.size() <= 2 && std::ranges::all_of(table.columns, isText))
        return;
    if (table.hasUnknownColumns)
        return;
    server.refuse({table.name}, span, Tr::tr("Table \"%1\" cannot be used as an enum").arg(table.qualifiedName()),
                  Tr::tr("It needs a primary key of one text column, and may have one more text column."));
}

void readRootFields(Arguments &configuration, const Table &table, TableOptions &options)
{
    const Node &written = configuration.optional("custom_root_fields", Node::Kind::Map);
    Arguments fields(configuration.server(), written, "\"custom_root_fields\"");
    options.rootFields.clear();
    for (const char *operation : {"select", "select_by_pk", "select_aggregate", "insert", "insert_one", "update",
                                  "update_by_pk", "delete", "delete_by_pk"}) {
        const Node &name = fields.optionalText(operation);
        if (!name.exists())
            continue;
        if (options.rootFields.key(name.text).isEmpty())
            options.rootFields.insert(operation, name.text);
        else
            fields.server().refuse({table.name}, name.span, Tr::tr("Two root fields are named \"%1\"").arg(name.text));
    }
}

void readColumnNames(Arguments &configuration, const TablePtr &table, TableOptions &options)
{
    Server &server = configuration.server();
    const Node &written = configuration.optional("custom_column_names", Node::Kind::Map);
    Arguments names(server, written, "\"custom_column_names\"");
    Draft lookup(configuration, Item::Kind::Tracking, table, {});
    options.columnNames.clear();
    for (const Node &entry : written.children) {
        const Node &name = names.optionalText(entry.key);
        const Column *column = name.exists() ? lookup.nameColumn(*table, entry.key, entry.keySpan) : nullptr;
        if (!column)
            continue;
        // A column that has a custom name gives up its own.
        const bool isOfColumn = table->column(name.text) && !written[name.text].isText();
        if (isOfColumn || options.columnNames.key(name.text) || server.metadata().field(table->id, name.text))
            server.refuseFieldName(*table, name);
        else
            options.columnNames.insert(column->id, name.text);
    }
}

void readCustomFields(Arguments &configuration, const TablePtr &table, TableOptions &options)
{
    readRootFields(configuration, *table, options);
    readColumnNames(configuration, table, options);
}

void readConfiguration(Arguments &configuration, const TablePtr &table, TableOptions &options)
{
    options.customName = configuration.optionalText("custom_name").text;
    readCustomFields(configuration, table, options);
}

void storeTracking(Server &server, Item tracking, const Table &table, const Span &span)
{
    const QStringList earlierClaims = tracking.claims;
    deriveTracking(tracking, table);
    if (tracking.claims != earlierClaims)
        server.checkClaims(tracking, span);
    server.put(std::move(tracking));
}

void track(Arguments &arguments, const ObjectName &name, bool isEnum, const Node &configuration)
{
    Server &server = arguments.server();
    const TablePtr table = arguments.isWellFormed() ? server.existingTable(name) : nullptr;
    if (!table)
        return;
    if (server.metadata().tracking(table->id)) {
        server.refuse({name.name}, name.span, Tr::tr("Table \"%1\" is already tracked").arg(name.qualified()));
        return;
    }
    Item tracking{.table = table->id, .source = arguments.node().span, .options = {.isEnum = isEnum}};
    if (isEnum)
        checkEnumShape(server, *table, name.span);
    Arguments settings(server, configuration, "\"configuration\"");
    readConfiguration(settings, table, tracking.options);
    if (server.metadata().find(Item::Kind::Function, 0, name.qualified())) {
        server.refuse({name.name}, name.span,
                      Tr::tr("A function named \"%1\" is already tracked").arg(name.qualified()));
        deriveTracking(tracking, *table);
    }
    storeTracking(server, std::move(tracking), *table, name.span);
}

void changeOptions(Arguments &arguments, const Table &table, const std::function<void(TableOptions &)> &change)
{
    Item tracking = *arguments.server().metadata().tracking(table.id);
    change(tracking.options);
    tracking.source = arguments.node().span;
    if (arguments.isWellFormed())
        storeTracking(arguments.server(), std::move(tracking), table, arguments.node()["table"].span);
}

} // namespace

void trackTable(Arguments &arguments)
{
    const bool isBare = !arguments.node()["table"].exists();
    const ObjectName name = isBare ? arguments.objectNameAt(arguments.node()) : arguments.objectName("table");
    track(arguments, name, !isBare && arguments.flag("is_enum"), {});
}

void trackConfiguredTable(Arguments &arguments)
{
    const ObjectName name = arguments.objectName("table");
    const bool isEnum = arguments.flag("is_enum");
    track(arguments, name, isEnum, arguments.optional("configuration", Node::Kind::Map));
}

void untrackTable(Arguments &arguments)
{
    Server &server = arguments.server();
    const bool isBare = !arguments.node()["table"].exists() && arguments.node()["name"].exists();
    const ObjectName name = isBare ? arguments.objectNameAt(arguments.node()) : arguments.objectName("table");
    const bool cascade = arguments.flag("cascade");
    const TablePtr table = arguments.isWellFormed() ? server.trackedTable(name) : nullptr;
    if (!table)
        return;
    if (isBare) {
        server.replay().report(Diagnostic::note(rule::publishedSpelling, name.span,
                                                Tr::tr("The table is named as on Hasura's reference page, but released "
                                                       "servers look for it under \"table\""),
                                                Tr::tr(R"(Move "schema" and "name" into a map under "table".)"))
                                   .withFix(releasedSpellingFix(arguments.node())));
    }
    const ItemPtr tracking = server.metadata().tracking(table->id);
    for (const ItemPtr &own : server.metadata().ofTable(table->id)) {
        if (own != tracking)
            server.remove(own);
    }
    server.drop(tracking, cascade, name.span);
}

void setTableIsEnum(Arguments &arguments, const TablePtr &table)
{
    const Node &written = arguments.required("is_enum");
    const bool isEnum = arguments.flag("is_enum");
    if (isEnum)
        checkEnumShape(arguments.server(), *table, written.span);
    changeOptions(arguments, *table, [&](TableOptions &options) { options.isEnum = isEnum; });
}

void setTableCustomFields(Arguments &arguments, const TablePtr &table)
{
    changeOptions(arguments, *table, [&](TableOptions &options) { readCustomFields(arguments, table, options); });
}

void setTableCustomization(Arguments &arguments, const TablePtr &table)
{
    Arguments configuration = arguments.nested("configuration");
    changeOptions(arguments, *table, [&](TableOptions &options) { readConfiguration(configuration, table, options); });
}

} // namespace migrascope::hasura
