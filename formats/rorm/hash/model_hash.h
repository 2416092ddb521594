#pragma once

#include "formats/rorm/hash/sip_hasher.h"
#include "formats/rorm/model/model.h"

namespace migrascope::rorm {

/// What Rust's `Hash` has made of a model over the years.
enum class HashLayout {
    Current,
    /// With ordered-float before 3.9.2, which differs only in a default of 0.0.
    OldZero,
    /// Before the first release, when there were unsigned types.
    Derived2022
};

/// The order of a model's fields and the priorities of its indexes, which migration files do not keep.
struct Arrangement {
    const Model *model = nullptr;
    std::vector<const Field *> fields{};
    /// Of the first column in an index of several. Absent where the fields gave none.
    std::optional<int> firstPriority = 1;

    static Arrangement asWritten(const Model &model);
    /// As written, unless every field says on which line of the source it stands.
    static Arrangement bySourceLine(const Model &model);
};

QByteArray hashedBytes(const Arrangement &arrangement, HashLayout layout);
/// Ready for the bytes of that many models.
SipHasher startModelList(size_t modelCount);
quint64 hashOf(const std::vector<Arrangement> &models, HashLayout layout);

/// Those in which the models can have been hashed, the likeliest first.
QList<HashLayout> possibleLayouts(const std::vector<Arrangement> &models, bool isPublished);

} // namespace migrascope::rorm
