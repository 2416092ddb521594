#pragma once

#include "formats/document/toml_editing.h"
#include "formats/rorm/authoring/vocabulary/spelling.h"
#include "models/schema/table.h"

namespace migrascope::rorm {

/// Changes one field, and keeps its annotations fit for its type.
class FieldEditor {
public:
    FieldEditor(TomlEditor &editor, TomlPath path, Spelling spelling, Dialect dialect)
        : m_editor(editor), m_path(std::move(path)), m_spelling(spelling), m_dialect(dialect)
    {
    }

    /// Adds the annotation or changes its value, which is Missing if it takes none.
    void put(Annotation::Kind kind, const Node &value);
    /// With a value to start from.
    void add(Annotation::Kind kind);
    void remove(Annotation::Kind kind);
    /// The length or the choices come with a type that needs them, and go with one that has no use for them.
    void setType(const QString &type);
    /// The field takes the type of the column too.
    void referTo(const Table &table, const Column &column);

private:
    TomlPath list() const { return m_path / "Annotations"; }
    std::optional<TomlPath> pathOf(Annotation::Kind kind) const;

    TomlEditor &m_editor;
    TomlPath m_path;
    Spelling m_spelling;
    Dialect m_dialect;
};

} // namespace migrascope::rorm
