import { type Course, metresPerDegree } from './geodesic.ts';
import { longitudeNear, type Position, RADIANS_PER_DEGREE } from './position.ts';

/**
 * Courses from `centre` to points on one parallel, by Gauss's mid-latitude formulas. They are far quicker than a geodesic,
 * and within 0.1 % and 0.05° of it out to 300 km, up to latitude 70°.
 */
export function coursesAlongParallel(centre: Position, lat: number): (lon: number) => Course {
  const middleLat = (centre.lat + lat) / 2;
  const perDegree = metresPerDegree(middleLat);
  const northM = (lat - centre.lat) * perDegree.northM;
  const halfConvergence = Math.sin(middleLat * RADIANS_PER_DEGREE) / 2;
  return (lon) => {
    const eastDeg = longitudeNear(lon, centre.lon) - centre.lon;
    const eastM = eastDeg * perDegree.eastM;
    const bearingDeg = Math.atan2(eastM, northM) / RADIANS_PER_DEGREE - eastDeg * halfConvergence;
    return {
      distanceM: Math.sqrt(eastM * eastM + northM * northM),
      bearingDeg: bearingDeg < 0 ? bearingDeg + 360 : bearingDeg,
    };
  };
}

export function localCourse(centre: Position, { lat, lon }: Position): Course {
  return coursesAlongParallel(centre, lat)(lon);
}
