#include "formats/sql/postgres/objects/relocation.h"

#include "formats/sql/postgres/catalog/addresses.h"
#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/columns.h"
#include "models/schema/wording.h"

#include <QRegularExpression>

namespace migrascope::sql::postgres {
namespace {

/// Types and defaults are held as text, so their users are told of a new name.
void respell(Schema &schema, ObjectId id, const QString &from, const QString &to)
{
    const QString name = "(?:public\\.)?" + QRegularExpression::escape(from);
    const QRegularExpression wholeType("^(?:setof )?\\K" + name + R"((?=(?:\(.*\))?(?:\[\])?$))");
    const QRegularExpression cast("::\\K" + name + R"((?![\w."]))");
    const auto update = [&](QString &text, const QRegularExpression &pattern) {
        if (const QRegularExpressionMatch match = pattern.match(text); match.hasMatch())
            text.replace(match.capturedStart(), match.capturedLength(), to);
    };
    for (const ObjectId dependent : schema.dependentsOf(id)) {
        if (const NamedObjectPtr before = schema.object(dependent)) {
            if (before->kind == NamedObject::Kind::Attachment)
                continue;
            NamedObject object = *before;
            for (QString &argument : object.values)
                update(argument, wholeType);
            update(object.properties.contains("returns") ? object.properties["returns"] : object.definition, wholeType);
            schema.put(std::move(object));
            continue;
        }
        editTable(schema, dependent, [&](Table &table) {
            for (Column &column : table.columns) {
                if (!column.uses.contains(Dependency{id}))
                    continue;
                update(column.type, wholeType);
                if (column.defaultValue == from)
                    column.defaultValue = to;
                else if (column.defaultValue)
                    update(*column.defaultValue, cast);
            }
        });
    }
}

bool claimObjectName(const Execution &run, const NamedObject &object, const QString &space, const QString &name)
{
    using enum NamedObject::Kind;
    if (object.kind == Sequence)
        return claimRelationName(run, space, {space, name});
    if (object.kind == Enum || object.kind == Type)
        return claimTypeName(run, space, {space, name});
    const auto isTwin = [&](const NamedObjectPtr &other) {
        return other->owner == object.owner && other->values == object.values;
    };
    if (std::ranges::none_of(run.schema.objects(object.kind, space, name), isTwin))
        return true;
    refuseDuplicate(run, object.kind == Function ? fault::duplicateFunction : fault::duplicateObject, nounOf(object),
                    {space, name});
    return false;
}

void moveObject(const Execution &run, const NamedObject &before, const QString &space, const QString &name)
{
    using enum NamedObject::Kind;
    if (!claimObjectName(run, before, space, name))
        return;
    NamedObject object = before;
    object.space = space;
    object.name = name;
    const NamedObjectPtr after = run.schema.put(std::move(object));
    if (before.kind == Sequence)
        respell(run.schema, before.id, nextValueOf(before), nextValueOf(*after));
    else if (before.kind == Enum || before.kind == Type)
        respell(run.schema, before.id, userTypeSpelling(before.space, before.name), userTypeSpelling(space, name));
}

void moveTable(const Execution &run, const Table &before, const QString &space, const QString &name)
{
    if (!claimRelationName(run, space, {space, name}) || !claimTypeName(run, space, {space, name}))
        return;
    for (const Index &index : space != before.space ? before.indexes : QList<Index>())
        claimRelationName(run, space, {space, index.name});
    editTable(run.schema, before.id, [&](Table &table) {
        table.space = space;
        table.name = name;
    });
    respell(run.schema, before.id, userTypeSpelling(before.space, before.name), userTypeSpelling(space, name));
    for (const NamedObjectPtr &owned : run.schema.objectsOwnedBy(before.id)) {
        if (owned->kind == NamedObject::Kind::Sequence && owned->space != space)
            moveObject(run, *owned, space, owned->name);
    }
}

void moveExtension(Schema &schema, NamedObject extension, const QString &space)
{
    const QString from = extension.properties.take("schema");
    if (!space.isEmpty())
        extension.properties.insert("schema", space);
    const ExtensionContents *contents = contentsOf(extension.name);
    for (const QString &type : contents ? contents->types : QSet<QString>())
        respell(schema, extension.id, userTypeSpelling(from, type), userTypeSpelling(space, type));
    schema.put(std::move(extension));
}

} // namespace

void relocate(const Execution &run, ObjectId id, const std::optional<QString> &space,
              const std::optional<QString> &name)
{
    const TablePtr table = run.schema.table(id);
    const NamedObjectPtr object = run.schema.object(id);
    const QString oldName = table ? table->name : object->name;
    if (const Doubt *doubt = run.schema.doubtAbout(oldName); doubt && name && !doubt->names.isEmpty())
        run.schema.addDoubt({doubt->cause, {*name}});

    if (object && object->kind == NamedObject::Kind::Extension)
        moveExtension(run.schema, *object, space.value_or(QString()));
    else if (table && (name || space != table->space))
        moveTable(run, *table, space.value_or(table->space), name.value_or(oldName));
    else if (object && (name || space != object->space))
        moveObject(run, *object, space.value_or(object->space), name.value_or(oldName));
}

void setSchema(const Execution &run, Ast node)
{
    const std::string_view type = node["objectType"].word();
    const bool missingOk = static_cast<bool>(node["missing_ok"]);
    ObjectId id = 0;
    if (node["relation"]) {
        const Name name = Name::ofRelation(node["relation"]);
        const Relation relation = locateRelation(run, type, name, missingOk, true);
        if (relation.index || (relation.sequence && relation.sequence->owner != 0))
            return run.refuse(fault::notSupported, name.span(run),
                              Tr::tr("\"%1\" can move only with its table").arg(name.shown()), {name.name});
        if (relation)
            id = relation.table ? relation.table->id : relation.sequence->id;
    } else {
        id = locate(run, type, node["object"], missingOk).value_or(Dependency()).object;
    }
    if (id != 0)
        relocate(run, id, creationSpace(run, Name{spaceOf(node["newschema"].text())}), {});
}

} // namespace migrascope::sql::postgres
