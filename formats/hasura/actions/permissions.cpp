#include "formats/hasura/actions/handlers.h"
#include "formats/hasura/metadata/row_rule.h"
#include "models/source/suggestion.h"

namespace migrascope::hasura {
namespace {

using PermissionBody = std::function<void(Draft &draft, Arguments &permission)>;

/// An insert permission that lists no columns has them all.
void addColumns(Draft &draft, Arguments &permission, const Table &table, const Node &columns)
{
    permission.checkColumnList(columns);
    if (!permission.isWellFormed())
        return;
    draft.beginLine("columns");
    if (columns.isList()) {
        draft.nameColumns(table, columns);
        return;
    }
    draft.say("*");
    draft.need(draft.server().metadata().tracking(table.id)->id, Need::Reason::EveryColumn);
}

void addComputedFields(Draft &draft, Arguments &permission, const TablePtr &table)
{
    for (const Node &name : permission.items("computed_fields")) {
        const ItemPtr field = draft.server().existingItem(Item::Kind::ComputedField, table, name);
        if (!field)
            continue;
        draft.beginLine("computed_field");
        draft.nameItem(*field, name.span);
        if (field->target) {
            draft.server().refuse(
                {table->name}, name.span,
                Tr::tr("Computed field \"%1\" returns rows, so no permission may list it").arg(name.text),
                Tr::tr("The permissions of the table that it returns apply to it."));
        }
    }
}

void createPermission(Arguments &arguments, const TablePtr &table, Item::Kind kind, const PermissionBody &addBody)
{
    Server &server = arguments.server();
    const Node &role = arguments.text("role");
    Arguments permission = arguments.nested("permission");
    if (!arguments.isWellFormed())
        return;
    if (role.text == u"admin")
        server.refuse({}, role.span, Tr::tr("The role \"admin\" has every permission, and can be given none"));
    else
        server.checkVacant(kind, table, role);
    Draft draft(arguments, kind, table, role.text);
    addBody(draft, permission);
    draft.commit();
}

} // namespace

void createSelectPermission(Arguments &arguments, const TablePtr &table)
{
    createPermission(arguments, table, Item::Kind::SelectPermission, [&](Draft &draft, Arguments &permission) {
        addColumns(draft, permission, *table, permission.required("columns"));
        addComputedFields(draft, permission, table);
        addRowRule(draft, *table, permission.required("filter"));
        const Node &limit = permission.optional("limit", Node::Kind::Integer);
        if (limit.integer < 0)
            permission.reject(limit.span, Tr::tr("A limit cannot be negative"));
        draft.setting(limit);
        draft.flag(permission, "allow_aggregations");
    });
}

void createInsertPermission(Arguments &arguments, const TablePtr &table)
{
    createPermission(arguments, table, Item::Kind::InsertPermission, [&](Draft &draft, Arguments &permission) {
        addColumns(draft, permission, *table, permission.optional("columns"));
        addRowRule(draft, *table, permission.required("check"));
        addPresets(draft, *table, permission.optional("set", Node::Kind::Map));
        draft.flag(permission, "backend_only");
    });
}

void createUpdatePermission(Arguments &arguments, const TablePtr &table)
{
    createPermission(arguments, table, Item::Kind::UpdatePermission, [&](Draft &draft, Arguments &permission) {
        addColumns(draft, permission, *table, permission.required("columns"));
        addRowRule(draft, *table, permission.required("filter"));
        addRowRule(draft, *table, permission.optional("check"));
        addPresets(draft, *table, permission.optional("set", Node::Kind::Map));
    });
}

void createDeletePermission(Arguments &arguments, const TablePtr &table)
{
    createPermission(arguments, table, Item::Kind::DeletePermission, [&](Draft &draft, Arguments &permission) {
        addRowRule(draft, *table, permission.required("filter"));
    });
}

void setPermissionComment(Arguments &arguments, const TablePtr &table)
{
    const Node &kind = arguments.text("permission");
    if (const auto meant = permissionKindOf(kind.text))
        setComment(arguments, namedItem(arguments, *meant, table, "role"));
    else if (kind.exists())
        arguments.reject(kind.span, Tr::tr("Expected select, insert, update or delete"),
                         suggestName(kind.text, {"select", "insert", "update", "delete"}));
}

} // namespace migrascope::hasura
