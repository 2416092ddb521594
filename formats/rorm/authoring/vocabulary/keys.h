#pragma once

#include "formats/document/toml_outline.h"
#include "formats/rorm/authoring/vocabulary/spelling.h"

namespace migrascope::rorm {

/// A kind of table in a migration file.
enum class Place {
    Unknown,
    File,
    Migration,
    Operation,
    Field,
    /// What the reference page's DeleteField has as its `Field`.
    DroppedField,
    Annotation,
    ForeignKey,
    IndexAnnotation,
    Index,
    Source
};

/// What a key holds.
enum class Content {
    Text,
    Number,
    Length,
    Flag,
    Parent,
    Replaced,
    OperationType,
    Model,
    NewModel,
    Column,
    NewColumn,
    Columns,
    IndexName,
    FieldType,
    ChangedType,
    AnnotationType,
    Choices,
    Default,
    TargetModel,
    TargetColumn,
    Action,
    Sql,
    Table,
    Tables
};

struct Key {
    QString name{};
    Content content = Content::Text;
    /// For a form.
    QString label{};
    QString help{};
    /// Of a Table, or of the items of Tables.
    Place place = Place::Unknown;
    bool isRequired = true;
};

/// In the order in which rorm writes them. Those of an operation or an annotation depend on its `Type`.
QList<Key> keysOf(Place place, const TomlNode &table, Spelling spelling);
/// Those beside `Type`.
QList<Key> keysOfType(Place place, const QString &type, Spelling spelling);

/// Of a key whose content is Sql.
Dialect dialectOfKey(const QString &name);

} // namespace migrascope::rorm
