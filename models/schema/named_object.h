#pragma once

#include "models/schema/entity.h"

namespace migrascope {

/// Every part of a schema that has no columns.
struct NamedObject : Entity {
    /// An Attachment is state that only one format has, such as a Hasura permission.
    enum class Kind { Namespace, Enum, Type, Sequence, Function, Trigger, Policy, Rule, Extension, Attachment };

    Kind kind = Kind::Attachment;
    QString space{};
    /// The table that it belongs to and goes with, or 0.
    ObjectId owner = 0;
    /// A translated lower-case noun that is more exact than the kind: "select permission", "procedure".
    QString category{};
    /// Plain text, shown and diffed.
    QString definition{};
    /// An enum's labels, or a function's argument types.
    QStringList values{};

    QString qualifiedName() const { return qualify(space, name); }
};

using NamedObjectPtr = std::shared_ptr<const NamedObject>;

} // namespace migrascope
