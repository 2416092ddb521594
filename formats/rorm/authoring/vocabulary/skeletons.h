#pragma once

#include "formats/rorm/authoring/vocabulary/keys.h"

namespace migrascope::rorm {

/// Values to start from. What only the user can know is an empty string.
class Skeletons {
public:
    /// `fieldType` is that of the field in which they will stand, if any.
    explicit Skeletons(Spelling spelling, QString fieldType = {})
        : m_spelling(spelling), m_fieldType(std::move(fieldType))
    {
    }

    Node value(const Key &key) const;
    Node table(Place place) const;
    /// An operation or annotation, with `Type` as its first key.
    Node ofType(Place place, const QString &type) const;
    Node annotation(Annotation::Kind kind) const { return ofType(Place::Annotation, nameOf(kind, m_spelling)); }
    /// With the annotation that its type cannot do without.
    Node field(const QString &name, const QString &type) const;

private:
    Node tableOf(const QList<Key> &keys) const;
    Node defaultValue() const;

    Spelling m_spelling;
    QString m_fieldType;
};

std::optional<Annotation::Kind> annotationNeededBy(const QString &type);

} // namespace migrascope::rorm
