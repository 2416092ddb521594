#include "formats/hasura/metadata/draft.h"

#include "models/source/suggestion.h"

#include <QRegularExpression>

namespace migrascope::hasura {

Draft::Draft(Arguments &arguments, Item::Kind kind, const TablePtr &table, const QString &name)
    : m_server(arguments.server()), m_item{.kind = kind, .table = table ? table->id : 0, .name = name}
{
    const Node &comment = arguments.node()["comment"];
    m_item.comment = comment.isText() ? comment.text : QString();
    m_item.source = arguments.node().span;
}

void Draft::beginLine(const QString &key)
{
    say((m_item.definition.isEmpty() ? "" : "\n") + key + ": ");
}

void Draft::setting(const Node &value)
{
    if (value.kind == Node::Kind::Null || (!value.isScalar() && value.children.empty()))
        return;
    beginLine(value.key);
    say(plainText(value));
}

void Draft::flag(Arguments &arguments, const QString &key)
{
    if (!arguments.flag(key))
        return;
    beginLine(key);
    say("true");
}

void Draft::address(const Node &url)
{
    static const QRegularExpression credentials(R"((?<=://)[^/?#]*(?=@))");
    static const QRegularExpression parameter(R"(([?&][^=&]*=)[^&]*)");
    if (!url.exists())
        return;
    beginLine(url.key);
    say(plainText(url).replace(credentials, "***").replace(parameter, "\\1***"));
}

void Draft::headers(Arguments &arguments)
{
    for (const Node &header : arguments.items("headers")) {
        const Node &variable = header["value_from_env"];
        beginLine("header");
        say(header["name"].text + " = " + (variable.isText() ? u'$' + variable.text : QString("***")));
    }
}

void Draft::need(ObjectId target, Need::Reason reason)
{
    m_item.needs.append({target, reason});
}

void Draft::nameItem(const Item &other, const Span &span)
{
    m_item.definition.append({other.name, other.id, 0, span.begin});
    need(other.id);
}

void Draft::nameTable(const Table &table, const Span &span)
{
    m_item.definition.append({table.qualifiedName(), table.id, 0, span.isValid() ? span.begin : -1});
    if (const ItemPtr tracking = m_server.metadata().tracking(table.id))
        need(tracking->id);
}

const Column *Draft::nameColumn(const Table &table, const QString &name, const Span &span, Need::Reason reason)
{
    if (const Column *column = table.column(name)) {
        m_item.definition.append({name, table.id, column->id, span.begin});
        need(column->id, reason);
        return column;
    }
    nameUnknownColumn(table, name, span, {});
    return nullptr;
}

void Draft::nameUnknownColumn(const Table &table, const QString &name, const Span &span, const QStringList &others)
{
    say(name);
    const QString key = qualify(table.qualifiedName(), name);
    if (!table.hasUnknownColumns && !m_reportedColumns.contains(key)) {
        m_reportedColumns.insert(key);
        m_server.refuse({table.name, name}, span,
                        Tr::tr(R"(Table "%1" has no column "%2")").arg(table.qualifiedName(), name),
                        suggestName(name, table.columnNames() + others));
    }
}

void Draft::nameColumns(const Table &table, const Node &list)
{
    const QStringList order = table.columnNames();
    QMultiMap<qsizetype, const Node *> byPosition;
    for (const Node &name : list.children)
        byPosition.insert(order.indexOf(name.text), &name);
    for (const Node *name : byPosition) {
        if (name != byPosition.first())
            say(", ");
        nameColumn(table, name->text, name->span);
    }
    if (byPosition.isEmpty())
        say("[]");
}

QString plainText(const Node &value)
{
    return value.isText() ? value.text : value.toJson();
}

} // namespace migrascope::hasura
