#pragma once

#include "formats/hasura/metadata/arguments.h"

namespace migrascope::hasura {

/// An item in the making. Naming something in its definition checks that it exists, and records the need for it.
/// A definition is lines of `key: value` under Hasura's own keys.
class Draft {
public:
    /// `table` is tracked, or null for an item that belongs to none.
    Draft(Arguments &arguments, Item::Kind kind, const TablePtr &table, const QString &name);

    Server &server() const { return m_server; }
    Item &item() { return m_item; }
    ItemPtr commit() { return m_server.put(m_item); }

    void beginLine(const QString &key);
    void say(const QString &text) { m_item.definition.append({.text = text}); }
    /// A line for a value, under its own key. Nothing if it is absent or empty.
    void setting(const Node &value);
    void flag(Arguments &arguments, const QString &key);
    /// The same for an address, without the credentials in it.
    void address(const Node &url);
    /// The same for the list under `headers`, without their values.
    void headers(Arguments &arguments);

    void need(ObjectId target, Need::Reason reason = Need::Reason::Existence);
    void nameItem(const Item &other, const Span &span);
    /// Without a span if the action does not name it.
    void nameTable(const Table &table, const Span &span);
    /// Null if the table has no such column, which is reported.
    const Column *nameColumn(const Table &table, const QString &name, const Span &span,
                             Need::Reason reason = Need::Reason::Existence);
    /// Reports that it is missing. `others` are the names beside the table's columns that may have been meant.
    void nameUnknownColumn(const Table &table, const QString &name, const Span &span, const QStringList &others);
    /// A list of names, shown in the table's order.
    void nameColumns(const Table &table, const Node &list);

private:
    Server &m_server;
    Item m_item;
    QSet<QString> m_reportedColumns;
};

/// A string as it is; any other value in JSON's notation.
QString plainText(const Node &value);

} // namespace migrascope::hasura
