#pragma once

#include "formats/rorm/authoring/form/controls.h"
#include "models/schema/schema.h"

namespace migrascope::rorm {

/// The names that a schema gives to pick from.
struct SchemaNames {
    Schema schema{};
    QStringList models{};
    /// Each `table.column` that a foreign key can refer to, after an empty one for none.
    QStringList targets{};

    explicit SchemaNames(Schema source);
};

/// The controls of the field at one path.
class FieldControls {
public:
    FieldControls(const Controls &controls, const SchemaNames &names, TomlPath path);

    FormField name() const;
    FormField type(const QStringList &types) const;
    /// Only shown.
    FormField summary() const;
    /// For the annotations that suit its type, and for any other that it has.
    QList<FormField> annotations() const;

private:
    /// What an annotation's control asks for: its value, which is Missing if it takes none, or nothing to remove it.
    using Wish = tl::expected<std::optional<Node>, QString>;

    FormField annotationField(Annotation::Kind kind, FormField::Kind control, const QString &value) const;
    FormField settable(Annotation::Kind kind, const FormField &field,
                       std::function<Wish(const QString &)> wishOf) const;
    FormField flag(Annotation::Kind kind) const;
    FormField maxLength() const;
    FormField choices() const;
    FormField defaultValue() const;
    QList<FormField> foreignKey() const;
    QList<FormField> indexDetails() const;
    /// Of the annotation's `Value`, which need not exist.
    TomlPath valuePath(Annotation::Kind kind) const;
    const TomlNode &valueOf(Annotation::Kind kind) const { return m_controls.at(valuePath(kind)); }

    const Controls &m_controls;
    const SchemaNames &m_names;
    TomlPath m_path;
    const TomlNode &m_field;
};

} // namespace migrascope::rorm
