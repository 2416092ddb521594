#pragma once

#include "formats/hasura/authoring/rehearsal.h"

namespace migrascope::hasura {

/// Says in actions what a scope's metadata is. An item is given as it was written, unknown keys and all, but with the
/// names that its tables, columns and relationships have by now.
class Restater {
public:
    explicit Restater(const Scope &scope) : m_scope(scope) {}

    /// Those of the action that makes it. For a custom type, its entry.
    Node argumentsOf(const Item &item);
    /// Neither is for a custom type.
    Node creationOf(const Item &item);
    Node removalOf(const Item &item) const;

    Node tableOf(const Item &item) const;
    /// `custom_root_fields`, `custom_column_names` and `custom_name`.
    Node configurationOf(const Item &tracking) const;
    /// The arguments of `set_custom_types`.
    Node customTypes(const QList<ItemPtr> &types);
    /// The arguments of `replace_metadata`.
    Node everything();

private:
    struct Written {
        const Node *node = nullptr;
        /// Of the list that holds it.
        QString listKey{};
    };

    Written writtenFormOf(const Item &item);
    Node withPresentNames(Node node, const Item &item) const;
    Node trackingArguments(const Item &tracking) const;
    Node exportedTable(const Item &tracking);
    Node exportedAction(const Item &action);

    const Scope &m_scope;
    std::map<SourceFilePtr, Node> m_documents;
};

} // namespace migrascope::hasura
