#pragma once

#include "formats/document/toml_cursor.h"
#include "formats/rorm/authoring/vocabulary/keys.h"
#include "formats/rorm/replay/chain_replay.h"
#include "models/authoring/assistance.h"

namespace migrascope::rorm {

/// What a path in a migration file leads to. The tables around it are Missing where it is not in one.
struct Scope {
    /// The innermost table, which is the value itself if that is one.
    Place place = Place::File;
    const TomlNode *table = nullptr;
    /// The last key of the path, if the format knows it.
    std::optional<Key> key{};

    int operationIndex = -1;
    const TomlNode *operation = nullptr;
    const TomlNode *field = nullptr;
};

/// The file that is being edited, as far as it can be read, and the history around it. It keeps references to both.
class Workbench {
public:
    Workbench(const Loaded &loaded, const EditPoint &point);

    const Loaded &loaded() const { return m_loaded; }
    const EditPoint &point() const { return m_point; }
    const TomlCursor &cursor() const { return m_cursor; }
    const TomlNode &root() const { return m_cursor.outline.root; }
    Spelling spelling() const { return m_spelling; }
    /// Null if the file is not in the history yet.
    const Link *link() const;
    /// An earlier file, whose style counts where this one shows none. May be null.
    SourceFilePtr styleModel() const;

    Scope scopeOf(const TomlPath &path) const;
    /// The name of the table that an operation creates or works on.
    QString modelOf(const TomlNode &operation) const;
    /// After the file's first `count` operations.
    Schema schemaAfter(int count) const;

private:
    const Loaded &m_loaded;
    const EditPoint &m_point;
    TomlCursor m_cursor;
    Spelling m_spelling;
};

/// The tables that an operation can name.
QList<TablePtr> modelsIn(const Schema &schema);
/// The columns that a foreign key can refer to: those that are unique by themselves.
QList<const Column *> keyColumnsOf(const Table &table);
/// The table's indexes that DeleteIndex can name, as CreateIndex was given them.
QList<IndexDefinition> droppableIndexesOf(const Table &table);

} // namespace migrascope::rorm
