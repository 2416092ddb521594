#pragma once

#include "formats/hasura/authoring/nodes.h"

namespace migrascope::hasura {

/// The index of the child that is taken at each level, from the root down.
using Route = QList<int>;

/// Works out edits to one YAML migration that parses. Copies are cheap.
class ActionEditor {
public:
    ActionEditor(SourceFilePtr file, Node root);

    const SourceFilePtr &file() const { return m_file; }
    const Node &at(const Route &route) const;

    /// `change` gets a copy of the node, and changes it.
    EditResult change(const Route &route, const std::function<void(Node &)> &change) const;
    EditResult append(const Route &list, const Node &action, const Habit &habit) const;
    EditResult remove(const Route &list, int index) const;
    /// Exchanges an item with the next. Each takes the comment lines right above it along.
    EditResult swap(const Route &list, int index) const;

private:
    Node changedRoot(const Route &route, const std::function<void(Node &)> &change) const;

    SourceFilePtr m_file;
    std::shared_ptr<const Node> m_root;
};

} // namespace migrascope::hasura
