#pragma once

#include "engine/pipeline/model_job.h"
#include "engine/pipeline/saved/basics.h"

namespace volmon {

// The stored form of the model lane's latest input, from which a restart repeats its readings.

void Encode(const ModelJob& job, saved::ModelJob& message);
ModelJob Decode(const saved::ModelJob& message);

}  // namespace volmon
