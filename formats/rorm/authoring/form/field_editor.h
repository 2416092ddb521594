#pragma once

#include "formats/rorm/authoring/form/controls.h"
#include "models/schema/table.h"

namespace migrascope::rorm {

/// Changes one field, and keeps its annotations fit for its type.
class FieldEditor {
public:
    FieldEditor(TomlEditor &editor, const Controls &controls, TomlPath path)
        : m_editor(editor), m_controls(controls), m_path(std::move(path))
    {
    }

    /// Adds the annotation or changes its value, which is Missing if it takes none.
    void put(Annotation::Kind kind, const Node &value);
    void remove(Annotation::Kind kind);
    /// The length or the choices come with a type that needs them, and go with one that has no use for them.
    void setType(const QString &type);
    /// The field takes the type of the column too.
    void referTo(const Table &table, const Column &column);

private:
    TomlPath list() const { return m_path / "Annotations"; }
    std::optional<TomlPath> pathOf(Annotation::Kind kind) const;

    TomlEditor &m_editor;
    const Controls &m_controls;
    TomlPath m_path;
};

} // namespace migrascope::rorm
