#include "app/formats.h"

#include "formats/depot/depot_format.h"
#include "formats/golang_migrate/golang_migrate_format.h"
#include "formats/hasura/hasura_format.h"
#include "formats/revisium/revisium_format.h"
#include "formats/rorm/rorm_format.h"

namespace migrascope {

Formats allFormats()
{
    return {
        std::make_shared<hasura::HasuraFormat>(), std::make_shared<golang_migrate::GolangMigrateFormat>(),
        std::make_shared<rorm::RormFormat>(),     std::make_shared<revisium::RevisiumFormat>(),
        std::make_shared<depot::DepotFormat>(),
    };
}

} // namespace migrascope
