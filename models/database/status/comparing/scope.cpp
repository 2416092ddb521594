#include "models/database/status/comparing/scope.h"

#include "models/database/catalog_outlook.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope::database {
namespace {

bool livesInSpace(const NamedObject &object)
{
    using enum NamedObject::Kind;
    return object.kind == Enum || object.kind == Type || object.kind == Sequence || object.kind == Function;
}

bool hasNamesake(const Schema &schema, const NamedObject &object, const QString &space)
{
    return !schema.objects(object.kind, space, object.name).isEmpty();
}

/// Of what stands in the namespaces for which `isForeign` holds, keeps only what the history has made.
void removeForeign(Schema &catalog, const Schema &expected, const std::function<bool(const QString &)> &isForeign)
{
    for (const TablePtr &table : catalog.tables()) {
        if (isForeign(table->space) && !expected.table(table->space, table->name))
            catalog.remove(table->id);
    }
    for (const NamedObjectPtr &object : catalog.objects()) {
        if (hasNamesake(expected, *object, object->space))
            continue;
        const bool isOut = object->kind == NamedObject::Kind::Namespace ? isForeign(object->name)
                           : object->kind == NamedObject::Kind::Extension
                               ? isForeign(object->properties.value("schema"))
                               : livesInSpace(*object) && isForeign(object->space);
        if (isOut)
            catalog.remove(object->id);
    }
}

/// The reader qualifies every type outside `public`; replay does so only where the files do.
void unqualifyType(QString &type, const QString &home, const Schema &expected)
{
    const QString prefix = ddl::quoted(Dialect::Postgres, home) + '.';
    const qsizetype at = type.indexOf(prefix);
    if (at < 0 || (at > 0 && type.at(at - 1) != ' '))
        return;
    const QString name = type.mid(at + prefix.size()).remove('"').section('[', 0, 0);
    if (!expected.table(home, name) && expected.objects(NamedObject::Kind::Enum, home, name).isEmpty() &&
        expected.objects(NamedObject::Kind::Type, home, name).isEmpty())
        type.remove(at, prefix.size());
}

void moveHome(Schema &catalog, const Schema &expected, const QString &home)
{
    for (const TablePtr &each : catalog.tables()) {
        Table table = *each;
        if (table.space == home && !expected.table(home, table.name)) {
            if (const TablePtr hidden = catalog.table({}, table.name))
                catalog.remove(hidden->id);
            table.space.clear();
        }
        for (Column &column : table.columns)
            unqualifyType(column.type, home, expected);
        if (catalog.table(table.id))
            catalog.put(std::move(table));
    }
    const Schema unmoved = catalog;
    for (const NamedObjectPtr &each : unmoved.objects()) {
        NamedObject object = *each;
        if (!livesInSpace(object))
            continue;
        if (object.space.isEmpty() && hasNamesake(unmoved, object, home) && !hasNamesake(expected, object, home)) {
            catalog.remove(object.id);
            continue;
        }
        if (object.space == home && !hasNamesake(expected, object, home))
            object.space.clear();
        if (object.kind == NamedObject::Kind::Function) {
            for (QString &type : object.values)
                unqualifyType(type, home, expected);
            if (object.properties.contains("returns"))
                unqualifyType(object.properties["returns"], home, expected);
        } else {
            unqualifyType(object.definition, home, expected);
        }
        catalog.put(std::move(object));
    }
}

} // namespace

Schema withoutRunnersOwn(Schema schema, const Runbook &runbook)
{
    for (const TablePtr &table : schema.tables()) {
        if (runbook.isRunnersOwn(table->space, table->name))
            schema.remove(table->id);
    }
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Attachment || runbook.isRunnersOwn(object->space, object->name) ||
            (object->kind == NamedObject::Kind::Namespace && runbook.isRunnersOwn(object->name, {})))
            schema.remove(object->id);
    }
    return schema;
}

Schema historysPartOf(const Schema &catalog, const Schema &expected, QStringList &caveats)
{
    QSet<QString> own;
    QSet<QString> provided;
    for (const NamedObjectPtr &object : expected.objects()) {
        if (object->kind == NamedObject::Kind::Namespace)
            (object->properties.contains("provided") ? provided : own) << object->name;
    }
    // Such as PostGIS's `topology`.
    for (const NamedObjectPtr &object : catalog.objects()) {
        const QString space = object->properties.value("schema");
        if (object->kind == NamedObject::Kind::Extension && !space.isEmpty() && !own.contains(space) &&
            object->properties.contains("fixed schema") && hasNamesake(expected, *object, {}))
            provided << space;
    }

    Schema part = catalog;
    const QString home = CatalogOutlook::of(catalog).homeSpace;
    const bool isRelocated = !home.isEmpty();
    removeForeign(part, expected, [&](const QString &space) {
        return space != home && (provided.contains(space) || (isRelocated && !own.contains(space)));
    });
    for (const QString &name : std::as_const(provided)) {
        if (const NamedObjectPtr space = part.objects(NamedObject::Kind::Namespace, {}, name).value(0))
            part.remove(space->id);
    }
    if (isRelocated) {
        moveHome(part, expected, home);
        const NamedObjectPtr space = part.objects(NamedObject::Kind::Namespace, {}, home).value(0);
        if (space && !own.contains(home))
            part.remove(space->id);
        caveats << Tr::tr(R"(The search path puts this history in the schema "%1". What it did not make in other )"
                          "schemas is not compared.")
                       .arg(home);
    }
    return part;
}

} // namespace migrascope::database
