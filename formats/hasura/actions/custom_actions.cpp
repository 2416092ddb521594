#include "formats/hasura/actions/handlers.h"
#include "formats/hasura/metadata/draft.h"

#include <QRegularExpression>

namespace migrascope::hasura {
namespace {

/// `Ticket` for `[Ticket!]!`.
QString namedType(QString type)
{
    static const QRegularExpression wrapping(R"([\[\]!\s])");
    return type.remove(wrapping);
}

/// GraphQL's own scalars, and what may be one of PostgreSQL's, which extensions add to.
bool needsNoDefinition(const QString &name)
{
    return QStringList{"Int", "Float", "String", "Boolean", "ID"}.contains(name) || name == name.toLower();
}

void refuseUndefinedType(Server &server, const Node &type)
{
    const QString name = namedType(type.text);
    if (!server.metadata().isUnsure(name)) {
        server.refuse({name}, type.span, Tr::tr("There is no custom type \"%1\"").arg(name),
                      Tr::tr("Define it with set_custom_types, which replaces all types each time."));
    }
}

void addActionType(Draft &draft, const Node &type)
{
    const QString name = namedType(type.text);
    draft.say(type.text);
    if (const ItemPtr custom = draft.server().metadata().find(Item::Kind::CustomType, 0, name))
        draft.need(custom->id);
    else if (type.exists() && !needsNoDefinition(name))
        refuseUndefinedType(draft.server(), type);
}

void storeAction(Arguments &arguments, const Node &name)
{
    Server &server = arguments.server();
    Arguments definition = arguments.nested("definition");
    Draft draft(arguments, Item::Kind::Action, nullptr, name.text);
    const bool isQuery = definition.optionalText("type").text == u"query";
    const QString root = isQuery ? "query" : "mutation";
    draft.beginLine("type");
    draft.say(root);
    draft.setting(definition.optionalText("kind"));
    for (const Node &entry : definition.items("arguments")) {
        Arguments argument(server, entry, Tr::tr("this argument"));
        draft.beginLine("argument " + argument.text("name").text);
        addActionType(draft, argument.text("type"));
    }
    draft.beginLine("output_type");
    addActionType(draft, definition.text("output_type"));
    draft.address(definition.text("handler"));
    draft.headers(definition);
    draft.flag(definition, "forward_client_headers");
    draft.item().claims += root + u' ' + name.text;
    server.checkClaims(*draft.commit(), name.span);
}

void addTypeMembers(Draft &draft, Arguments &type, const QSet<QString> &defined)
{
    Server &server = type.server();
    for (const Node &entry : type.items("fields")) {
        Arguments field(server, entry, Tr::tr("this field"));
        draft.beginLine(field.text("name").text);
        const Node &written = field.text("type");
        draft.say(written.text);
        if (const QString name = namedType(written.text); !defined.contains(name) && !needsNoDefinition(name))
            refuseUndefinedType(server, written);
    }
    for (const Node &entry : type.items("values"))
        draft.setting(entry["value"]);
    for (const Node &entry : type.items("relationships")) {
        Arguments relationship(server, entry, Tr::tr("this relationship"));
        draft.beginLine("relationship " + relationship.text("name").text);
        const ObjectName remote = relationship.objectName("remote_table");
        if (relationship.isWellFormed())
            server.trackedTable(remote);
        draft.say(remote.qualified());
    }
}

QString permissionName(const Node &action, const Node &role)
{
    return qualify(action.text, role.text);
}

} // namespace

void setCustomTypes(Arguments &arguments)
{
    Server &server = arguments.server();
    QList<std::pair<const Node *, QString>> types;
    QSet<QString> defined;
    for (const auto &[key, noun] :
         {std::pair("scalars", Tr::tr("scalar type")), std::pair("enums", Tr::tr("enum type")),
          std::pair("input_objects", Tr::tr("input type")), std::pair("objects", Tr::tr("object type"))}) {
        for (const Node &entry : arguments.items(key)) {
            const Node &name = Arguments(server, entry, Tr::tr("this type")).text("name");
            if (defined.contains(name.text))
                server.refuse({}, name.span, Tr::tr("Two custom types are named \"%1\"").arg(name.text));
            else if (name.exists())
                types.append({&entry, noun});
            defined.insert(name.text);
        }
    }
    for (const auto &[entry, noun] : types) {
        Arguments type(server, *entry, Tr::tr("this type"));
        Draft draft(type, Item::Kind::CustomType, nullptr, type.text("name").text);
        draft.item().noun = noun;
        addTypeMembers(draft, type, defined);
        draft.commit();
    }
    for (const ItemPtr &old : server.metadata().ofKind(Item::Kind::CustomType)) {
        if (defined.contains(old->name))
            continue;
        // An action may still find a scalar of this name among PostgreSQL's.
        if (needsNoDefinition(old->name))
            server.remove(old);
        else
            server.drop(old, false, arguments.node().span);
    }
}

void createAction(Arguments &arguments)
{
    const Node &name = arguments.text("name");
    if (name.exists() && arguments.server().checkVacant(Item::Kind::Action, nullptr, name))
        storeAction(arguments, name);
}

void updateAction(Arguments &arguments)
{
    namedItem(arguments, Item::Kind::Action, nullptr, "name");
    if (arguments.isWellFormed())
        storeAction(arguments, arguments.node()["name"]);
}

void grantAction(Arguments &arguments, const Node &action)
{
    Server &server = arguments.server();
    const Node &role = arguments.text("role");
    const ItemPtr granted =
        arguments.isWellFormed() ? server.existingItem(Item::Kind::Action, nullptr, action) : nullptr;
    if (!granted)
        return;
    const Node name{.span = role.span, .text = permissionName(action, role)};
    server.checkVacant(Item::Kind::ActionPermission, nullptr, name);
    Draft draft(arguments, Item::Kind::ActionPermission, nullptr, name.text);
    draft.beginLine("action");
    draft.nameItem(*granted, action.span);
    draft.setting(role);
    draft.commit();
}

void createActionPermission(Arguments &arguments)
{
    grantAction(arguments, arguments.text("action"));
}

void dropActionPermission(Arguments &arguments)
{
    Server &server = arguments.server();
    const Node &role = arguments.text("role");
    if (!namedItem(arguments, Item::Kind::Action, nullptr, "action"))
        return;
    const Node name{.span = role.span, .text = permissionName(arguments.node()["action"], role)};
    if (const ItemPtr permission = server.existingItem(Item::Kind::ActionPermission, nullptr, name))
        server.remove(permission);
}

} // namespace migrascope::hasura
