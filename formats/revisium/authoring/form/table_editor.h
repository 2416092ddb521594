#pragma once

#include "formats/revisium/authoring/form/patch_list.h"

namespace migrascope::revisium {

/// One `init` or `update`, seen as the table that it results in.
class TableEditor {
public:
    /// A sentence in place of it if the fields cannot be edited now.
    static tl::expected<std::shared_ptr<const TableEditor>, QString> open(const MigrationFile &source,
                                                                          const History &history, int migration);

    Spelling spelling() const { return m_spelling; }
    bool isUpdate() const { return m_base.exists(); }
    /// The server then decides on defaults and on what is required.
    bool isNormalised() const { return isUpdate() && m_spelling == Spelling::Released; }
    const Node &schema() const { return m_schema; }
    /// The tables that a foreign key can name.
    const QStringList &tables() const { return m_tables; }

    /// What the node at `path` was before this entry, through any renames. Missing if it is new.
    const Node &earlier(const Path &path) const;
    /// The fields of an object that this entry removes.
    QStringList removedFrom(const Path &object) const;
    /// Points nowhere if the node is written in another entry.
    Span spanOf(const Node &node) const;

    EditResult edit(const FieldChange &change) const;

private:
    Outcome rewrite(Node &entry, const QList<FieldChange> &changes) const;

    Span m_entry;
    Spelling m_spelling = Spelling::Released;
    Node m_base;
    Patches m_patches;
    Node m_schema;
    QStringList m_tables;
};

using TableEditorPtr = std::shared_ptr<const TableEditor>;

} // namespace migrascope::revisium
