#pragma once

#include "formats/rorm/model/model.h"
#include "models/schema/dialect.h"

#include <QMap>

#include <variant>

namespace migrascope::rorm {

// A name is kept as the Node of its string, for its place in the file.

struct CreateModel {
    Model model;
};

struct RenameModel {
    Node table;
    Node newName;
};

struct DeleteModel {
    Node table;
};

struct CreateField {
    Node table;
    Field field;
};

struct RenameField {
    Node table;
    Node column;
    Node newName;
};

struct DeleteField {
    Node table;
    Node column;
};

struct CreateIndex {
    Node table;
    IndexDefinition index;
};

struct DeleteIndex {
    Node table;
    IndexDefinition index;
};

struct SetFieldType {
    Node table;
    Node column;
    QString type;
};

/// Stands for DropFieldMaxLength too, where the length is Missing.
struct SetFieldMaxLength {
    Node table;
    Node column;
    Node length;
};

struct RawSql {
    bool isStructureSafe = false;
    QMap<Dialect, Node> texts;
};

/// An operation or a whole file with an error, which has been reported.
struct Unreadable {
    /// The strings in it, among which are the names of all that it would have changed.
    QStringList mentions;
};

struct Operation {
    using Action = std::variant<Unreadable, CreateModel, RenameModel, DeleteModel, CreateField, RenameField,
                                DeleteField, CreateIndex, DeleteIndex, SetFieldType, SetFieldMaxLength, RawSql>;

    Span span{};
    Action action{};

    /// All of it could be read.
    bool isSound() const;
};

} // namespace migrascope::rorm
